import { once } from "node:events";
import { createServer } from "node:net";
import { expect, inject, onTestFinished, test } from "vitest";
import { browserConfig } from "~/connections/browser/config";
import { closeBrowser, contextsOpen, sharedBrowser } from "~/connections/browser/session/pool";
import { Session } from "~/connections/browser/session/session";
import { call } from "../support/model-double";
import { complete, lookUp } from "../support/office";
import { CLAIM_FORM, click, fill, open, portalOffice, redirect, startPortal } from "../support/portal-double";

/** A server that is none of the connection's, and counts whatever reaches it. */
async function startOutsider() {
  const outsider = { host: "", connections: 0 };
  const server = createServer((socket) => {
    outsider.connections++;
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(outsider, { host: `127.0.0.1:${server.address().port}` });
}

test("a page reaches the connection's hosts and no other, by any means", async () => {
  const [outsider, listed] = await Promise.all([startOutsider(), startPortal({ "GET /a.js": "" })]);
  const { host } = outsider;
  const office = await portalOffice(
    {
      "GET /": `<h1>Home</h1><script src="${listed.url}/a.js"></script>
        <img src="http://${host}/"><img src="/away"><iframe src="https://${host}/"></iframe>
        <link rel="preconnect" href="http://${host}/">
        <a href="/away">Away</a><button onclick="window.open('http://${host}/').close()">Pop up</button>
        <form method="post" action="http://${host}/"><button>Post</button></form>
        <script>
          const socket = (url) => new Promise((resolve) => (new WebSocket(url).onclose = resolve));
          const worker = new Worker("/worker.js");
          Promise.allSettled([
            fetch("http://${host}/", { method: "POST" }),
            socket("ws://${host}/"),
            socket("wss://${host}/"),
            socket("ws://" + location.host + "/socket"),
            navigator.serviceWorker.register("/service.js"),
            new Promise((resolve) => (worker.onmessage = resolve)),
          ]).then(() => document.body.append("All tried"));
        </script>`,
      "GET /worker.js": {
        headers: { "content-type": "text/javascript" },
        body: `fetch("http://${host}/").catch(postMessage)`,
      },
      "GET /away": redirect(`http://${host}/`),
    },
    { config: { hosts: [new URL(listed.url).host] } },
  );
  const tried = call("portal_expect", { text: "All tried" });
  const outside = [open(`http://${host}/`), open(import.meta.url)];
  await office.visit(open("/"), tried, click("Away"), click("Post"), click("Pop up"), ...outside);

  const told = office.model.requests.slice(1).map(({ lastResults }) => lastResults[0].text);
  expect(told[1]).toContain("All tried");
  expect(told[2]).toMatch(new RegExp(`Home.*blocked.*${host}`, "s"));
  expect(told.slice(5)).toEqual(outside.map(() => expect.stringContaining("outside this connection's hosts")));
  expect([outsider.connections, listed.requests.length, await office.db.effect.count()]).toEqual([0, 1, 0]);
  expect(office.portal.requests.filter(({ path }) => /socket|service/.test(path))).toEqual([]);
});

test("over HTTPS, too, the host fetches each page and holds each write", async () => {
  const { host } = await startOutsider();
  const fetched = [];
  const session = await Session.open({
    config: browserConfig.parse({ baseUrl: `https://${host}` }),
    browsers: { program: inject("chromium") },
    signal: new AbortController().signal,
    async fetch(url, { method }) {
      fetched.push(`${method} ${url}`);
      const page = `<link rel="icon" href="data:,"><script>fetch("/pay", { method: "POST", body: "5" })</script>`;
      return new Response(page, { headers: { "content-type": "text/html" } });
    },
  });
  onTestFinished(() => session.close());
  await session.go(`http://${host}/in-the-clear`);
  await session.go(`https://${host}/`);
  await expect.poll(() => session.gate.held.length, { timeout: 30_000 }).toBe(1);
  expect([fetched, session.gate.held[0].request.url.href]).toEqual([[`GET https://${host}/`], `https://${host}/pay`]);
});

test("runs take turns at a capped pool, each with its own cookies, and leave no checkpoint behind", async () => {
  const opened = [];
  const office = await portalOffice(
    {
      "GET /"({ headers }) {
        opened.push([contextsOpen(), headers.cookie]);
        return { headers: { "set-cookie": "session=1" }, body: CLAIM_FORM };
      },
    },
    { platform: { browsers: { program: inject("chromium"), most: 1 } } },
  );
  office.script([open("/")], [call("ask_person", { question: "Which order?" })], [complete]);
  const [first, second] = await office.addMany(2);
  await office.pass(10);
  expect([opened, contextsOpen()]).toEqual([Array(2).fill([1, undefined]), 0]);

  await office.answer(first, "answer", { text: "1042" });
  await office.stop(second);
  await office.driver.sweep();
  expect(await office.db.checkpoint.findMany()).toMatchObject([{ ownerId: (await office.runOf(second)).id }]);
  office.clock.advance(31 * 86_400);
  await office.driver.sweep();
  expect(await office.db.checkpoint.count()).toBe(0);
});

test("a browser that dies is replaced, with the form filled in again and nothing sent twice", async () => {
  const office = await portalOffice({
    "GET /": CLAIM_FORM,
    async "POST /claims"() {
      await closeBrowser();
      return "<h1>Filed</h1>";
    },
  });
  const afterCrash = async () => {
    await (await sharedBrowser(undefined)).close();
    return [click("File claim")];
  };
  office.script([open("/")], [fill("Order", "1042")], afterCrash, [complete]);
  const id = await office.start();
  expect([await office.statusOf(id), office.portal.writes()]).toMatchObject(["completed", [{ text: "order=1042" }]]);
  expect(await office.db.effect.findMany()).toMatchObject([{ status: "applied" }]);
});

test("with no Chromium, this connection says how to get it, and the others work", async () => {
  await closeBrowser();
  const office = await portalOffice(
    {},
    { platform: { browsers: { program: "/no/chromium", most: 1 } }, agent: { connections: ["portal", "shop"] } },
  );
  expect(JSON.stringify(await office.api.connections.test({ slug: "portal" }))).toMatch(/Install.*CASEWORK_CHROMIUM/);
  expect(await office.statusOf(await office.visit(lookUp()))).toBe("completed");
});

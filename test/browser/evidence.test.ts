import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { FoundSecrets } from "~/connections/browser/evidence/find-secrets";
import { storedForm } from "~/server/access/api-key";
import { appRouter } from "~/server/api/router";
import { newId } from "~/server/platform/ids";
import { KEPT_FOR_A_RUN } from "~/server/portals/evidence-store";
import { blankPage } from "../support/blank-page";
import { serveFront, workspaceWithKey } from "../support/front";
import { openOffice } from "../support/office";
import { CLAIM_FORM, click, fill, open, portalOffice } from "../support/portal-double";
import { openTrace } from "../support/trace-viewer";

/** Every secret has this in it, which no escaping changes. */
const CORE = /zq9x|493817|JBSW.?Y3DP/i;
const secretsLike = (tail: string) => ({
  username: `zq9x.${tail}@example.com`,
  password: `p&s "zq9x" <é>/+${tail}`,
  cookie: `zq9x-cookie-${tail}`,
  token: `zq9x-token-${tail}`,
  csrf: `zq9x/csrf+${tail}`,
  code: "493817",
});

/** A portal that puts its secrets wherever it can. Each has a box of its own, so that covered pages are alike. */
function leaky(secrets: ReturnType<typeof secretsLike>) {
  const { username, password, cookie, csrf, code } = secrets;
  const html = (text: string) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
  const body = `<title>Account</title><link rel="stylesheet" href="/site.css"><meta name="csrf-token" content="${csrf}">
    <h1>Your account</h1><p>${username.toUpperCase()}</p><p>${html(password)}</p><p>${cookie}</p>
    <p><b>${username.slice(0, 6)}</b>${username.slice(6)}</p><div id="shadow"></div>
    <iframe srcdoc="<p>${username}</p>" height="40"></iframe>
    <input aria-label="Name" value="${username}"><input type="password" name="pw">
    <input autocomplete="one-time-code" aria-label="Code"><input type="hidden" name="csrf" value="${csrf}">
    <p>Scan this with your authenticator.</p><p>JBSW Y3DP EHPK 3PX${username.includes("one") ? "P" : "Q"}</p>
    <svg width="80" height="20"><text y="15">zq9x ${username.slice(5, 8)}</text></svg><main aria-busy="true"></main>
    <script>(async () => {
      const [username, password] = ${JSON.stringify([username, password])};
      shadow.attachShadow({ mode: "open" }).innerHTML = "<p>" + username + "</p>";
      document.querySelector("[name=pw]").value = password;
      document.querySelector("[aria-label=Code]").value = "${code}";
      const form = new URLSearchParams({ username, password, otp: "${code}" });
      const basic = btoa(unescape(encodeURIComponent(username + ":" + password)));
      const issued = await fetch("/token?" + form, { method: "POST", body: form, headers: { authorization: "Basic " + basic } });
      const token = (await issued.json()).access_token;
      localStorage.jwt = token;
      const body = JSON.stringify({ inner: JSON.stringify({ username, password }) });
      await fetch("/me/" + token, { method: "POST", body, headers: { authorization: "Bearer " + token } });
      console.error("Signed in with", username, password, basic, token, document.cookie);
      document.querySelector("main").remove();
    })()</script>`;
  return {
    "GET /": { headers: { "set-cookie": `sid=${cookie}` }, body },
    "GET /site.css": { headers: { "content-type": "text/css" }, body: "p { height: 20px } h1 { color: rgb(1, 2, 3) }" },
    "POST /token": { headers: { "content-type": "application/json" }, body: `{"access_token":"${secrets.token}"}` },
  };
}

function unpacked(zip: Uint8Array): Record<string, Buffer> {
  const files = Object.entries(unzipSync(zip)).flatMap(([name, bytes]) => [
    [name, Buffer.from(bytes)],
    ...(name.endsWith(".zip")
      ? Object.entries(unpacked(bytes)).map(([inner, each]) => [`${name}/${inner}`, each])
      : []),
  ]);
  return Object.fromEntries(files);
}

/** The text, and whatever in it may be base64, decoded. */
const readings = (text: string) => [
  text,
  ...(text.match(/[\w+/-]{12,}/g) ?? []).map((word) => Buffer.from(word, "base64").toString()),
];

const NO_RECOVERIES = { wait_longer: false, go_back: false, propose_locator: false };
const troublesOf = async (office, id) => (await office.timelineOf(id)).filter(({ evidence }) => evidence);
const bundleOf = async (office, id) =>
  unpacked(Buffer.from((await office.api.evidence.bundle({ id })).base64, "base64"));

test("a failed step leaves five kinds of evidence, with no secret in any, and a trace that opens", async () => {
  const config = { reads: ["POST /*"] };
  const office = await portalOffice({}, { config, agent: { recoveries: NO_RECOVERIES } });
  async function failWith(tail: string) {
    const { username, password } = secretsLike(tail);
    Object.assign(office.portal.routes, leaky(secretsLike(tail)));
    await office.api.connections.update({ slug: "portal", secret: { username, password } });
    const [{ trouble, evidence }] = await troublesOf(office, await office.visit(open("/"), click("Export")));
    expect(trouble.label).toBe("Wrong locator: no match");
    return bundleOf(office, evidence.id);
  }
  const files = await failWith("one");
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(["screenshot.png", "dom.html.txt", "console.log", "requests.har", "trace.zip/trace.trace"]),
  );
  expect(JSON.stringify(office.portal.requests)).toContain("Bearer zq9x-token-one");
  for (const [name, bytes] of Object.entries(files).filter(([name]) => !/\.(png|zip)$/.test(name)))
    for (const text of readings(bytes.toString()))
      expect(new RegExp(`.{0,60}(${CORE.source}).{0,30}`, "i").exec(text)?.[0], name).toBeUndefined();

  expect(String(files["dom.html.txt"])).toContain("<h1>Your account</h1><p>[hidden]</p>");
  expect(String(files["console.log"])).toContain("error: Signed in with [hidden]");
  const { entries } = JSON.parse(String(files["requests.har"])).log;
  expect(entries.find(({ request }) => request.url.includes("/token?"))).toMatchObject({
    request: { postData: { text: "username=[hidden]&password=[hidden]&otp=[hidden]" } },
    response: { status: 200, content: { text: '{"access_token":"[hidden]"}' } },
  });

  // If other secrets give the very same picture, no pixel of it depends on them.
  expect((await failWith("other"))["screenshot.png"].equals(files["screenshot.png"])).toBe(true);
  expect(files["trace.zip/resources/screenshot.png"].equals(files["screenshot.png"])).toBe(true);

  const viewer = await blankPage();
  await openTrace(viewer, files["trace.zip"]);
  await viewer.getByRole("treeitem", { name: "Open / in the portal" }).click();
  const heading = viewer.frameLocator("iframe.snapshot-visible").getByRole("heading", { name: "Your account" });
  await expect.poll(() => heading.evaluate((element) => getComputedStyle(element).color)).toBe("rgb(1, 2, 3)");
  await viewer.getByRole("treeitem", { name: "Click “Export” in the portal" }).waitFor();
});

test("a question has evidence, which is served inert, to its own workspace, until it expires", async () => {
  const office = await portalOffice({ "GET /": `${CLAIM_FORM}<script>console.log("ready")</script>` });
  const id = await office.visit(open("/"), fill("Order", "{{order}}"));
  const [{ context }] = await office.openRequests(id);
  expect((await office.api.evidence.screenshot({ id: context.evidence })).base64).toMatch(/^iVBOR/);

  const { url } = await serveFront(office.platform, appRouter);
  const key = "a-viewer's-key-for-this-workspace";
  const { workspaceId, db, clock } = office;
  await db.apiKey.create({
    data: { id: newId(), workspaceId, name: "Viewer", role: "viewer", createdAt: clock.now(), ...storedForm(key) },
  });
  const stranger = (await workspaceWithKey(office.platform)).headers;
  const get = (part: string, headers = { authorization: `Bearer ${key}` }) =>
    fetch(`${url}/api/v1/evidence/${context.evidence}${part}`, { headers: { ...headers, accept: "text/html" } });
  for (const [part, type] of Object.entries({ "": "json", "/screenshot": "json", "/bundle": "zip" })) {
    const { headers } = await get(part);
    expect(headers.get("content-type")).toMatch(new RegExp(`^application/${type}`));
    expect(headers.get("x-content-type-options")).toBe("nosniff");
    expect((await get(part, stranger)).status).toBe(404);
  }
  const bundle = await get("/bundle");
  expect(bundle.headers.get("content-disposition")).toMatch(/^attachment; filename="evidence-.*\.zip"$/);
  expect(String(unpacked(new Uint8Array(await bundle.arrayBuffer()))["dom.html.txt"])).toContain("<script>");

  clock.advance(14 * 86_400 - 1);
  await office.driver.sweep();
  expect(await troublesOf(office, id)).toMatchObject([{ evidence: { expired: false } }]);
  clock.advance(1);
  await office.driver.sweep();
  expect(await troublesOf(office, id)).toMatchObject([{ evidence: { expired: true } }]);
  expect((await get("/bundle")).status).toBe(404);
});

test("a lost submit leaves evidence even if its page hangs, and a run keeps only its latest", async () => {
  const hanging = `<h1>Claims</h1><button onclick="const request = new XMLHttpRequest();
    request.open('POST', '/claims', false); try { request.send('order=1042') } finally { for (;;); }">File claim</button>`;
  const office = await portalOffice({
    "GET /": hanging,
    async "POST /claims"() {
      const { id: runId, workspaceId } = await office.db.run.findFirstOrThrow();
      const earlier = () => ({ id: newId(), runId, workspaceId, trouble: "{}", createdAt: office.clock.now() });
      await office.db.evidence.createMany({ data: Array.from({ length: KEPT_FOR_A_RUN }, earlier) });
      return "drop";
    },
  });
  const id = await office.visit(open("/"), click("File claim"));
  expect(await office.openRequests(id)).toMatchObject([{ kind: "unknown_outcome" }]);
  const [{ evidence }] = await troublesOf(office, id);
  const { dom, requests } = await office.api.evidence.get({ id: evidence.id });
  expect(dom).toMatch(/did not answer.*<h1>Claims/s);
  expect(requests.at(-1)).toMatchObject({ method: "POST", status: 0, failure: expect.any(String) });
  expect(await office.api.evidence.screenshot({ id: evidence.id })).toEqual({ base64: null });
  expect(await office.db.evidence.count()).toBe(KEPT_FOR_A_RUN);
});

test("an agent's switches for recoveries survive its file", async () => {
  const { api } = await openOffice({ agent: { recoveries: { dismiss: false } } });
  const { markdown } = await api.agents.export({ slug: "refunds" });
  expect((await api.agents.readFile({ markdown })).draft.recoveries).toEqual({ dismiss: false });
});

test.each([
  ["/next?page=2&session_id=abc%2Fdef123", ["abc%2Fdef123", "abc/def123"]],
  ['{"refreshToken": "r-123456", "token_type": "Bearer", "order": "123456"}', ["r-123456"]],
  ["window.csrf = 'c-123456'; const password = document.forms[0];", ["c-123456"]],
  ['<input value="v-123456" type=hidden name=authenticity_token>', ["v-123456"]],
  ['name="otp"\r\n\r\n1234\r\n', ["1234"]],
  ["code=493817&shipping=express&zip_code=123456", ["493817"]],
  ["Sent eyJhbGciOiJI.eyJzdWIiOiIx.c2ln along", ["eyJhbGciOiJI.eyJzdWIiOiIx.c2ln"]],
  ["Parcel JBSWY3DPEHPK3PXP has left", []],
])("the secrets in %j are %j", (text, secrets) => {
  const found = new FoundSecrets([]);
  found.inText(text);
  expect([...found.values]).toEqual(secrets);
});

import { describe, expect, test } from "vitest";
import { sharedBrowser } from "~/connections/browser/session/pool";
import { call } from "../support/model-double";
import { complete, inTurn } from "../support/office";
import { CLAIM_FORM, click, fill, open, portalOffice, redirect } from "../support/portal-double";

const FILED = "<h1>Claim CL-1 filed</h1>";
const CHECK = { path: "/claims?order={order}", shows: "Claim for order {order}", none: "No claims" };
const ASK = { agent: { rules: [{ tool: "portal_submit", action: "ask" }] } };

const claim = (order = "1042") => [open("/"), fill("Order", order), click("File claim")];
const sentTo = ({ portal }) => portal.writes().map(({ path, text }) => `${path} ${text}`.trim());
const scripted = (script: string) =>
  `<h1>Pay</h1><script>const post = (path, body) => fetch(path, { method: "POST", body }).catch(() => {})</script>
  <button onclick='(async () => { ${script} })()'>Pay</button>`;

/** `answers` gives each submit's fate: whether it is kept, and what is answered. */
async function claimsOffice(form: object, ...answers) {
  const [filed, next] = [[], inTurn(...answers)];
  const office = await portalOffice(
    {
      "GET /": CLAIM_FORM,
      "GET /claims": ({ query }) =>
        filed.includes(query.get("order")) ? `<p>Claim for order ${query.get("order")}</p>` : "<p>No claims</p>",
      "POST /claims"({ form }) {
        const { kept, answer } = next() ?? { kept: true, answer: FILED };
        if (kept) filed.push(form.order);
        return answer;
      },
    },
    { config: { forms: [{ request: "POST /claims", check: CHECK, ...form }] } },
  );
  return { ...office, filed };
}

describe("a check page", () => {
  test("finds a submit that a crash cut short, and one that was made by hand", async () => {
    const office = await claimsOffice({ reference: "order" });
    office.driver.crashAt = (point) => point === "after_send";
    const id = await office.visit(...claim());
    expect([await office.statusOf(id), office.filed]).toEqual(["completed", ["1042"]]);
    expect(office.told()[0].text).toContain("found it in Portal");

    office.filed.push("7");
    await office.visit(...claim("7"));
    expect([office.told()[0].text, office.filed]).toEqual([expect.stringContaining("already has this"), ["1042", "7"]]);
  });

  test("has a submit that met a 502 made again only once the portal has settled", async () => {
    const office = await claimsOffice({}, { kept: false, answer: { status: 502 } });
    const id = await office.visit(...claim());
    expect([await office.statusOf(id), sentTo(office).length]).toEqual(["pending", 1]);
    await office.pass(30);
    expect([await office.statusOf(id), office.filed]).toEqual(["completed", ["1042"]]);
  });

  test("that showed its text beforehand proves nothing, and a person is asked", async () => {
    const office = await claimsOffice({}, { kept: false, answer: "drop" });
    office.filed.push("1042");
    const id = await office.visit(...claim());
    expect([await office.openRequests(id), sentTo(office).length]).toMatchObject([[{ kind: "unknown_outcome" }], 1]);
  });
});

describe("an approval", () => {
  test("with corrected fields sends those, and one of the address is refused", async () => {
    const form = CLAIM_FORM.replace("<form", '<form enctype="multipart/form-data"');
    const office = await portalOffice({ "GET /": form, "POST /claims": FILED }, ASK);
    const id = await office.visit(...claim());
    const input = { method: "POST", path: "/claims", fields: { order: "2001" } };
    await expect(office.answer(id, "approve", { input: { ...input, path: "/pay" } })).rejects.toThrow("not its path");

    await office.answer(id, "approve", { input });
    expect(sentTo(office)).toEqual([expect.stringContaining('name="order"\r\n\r\n2001\r\n--')]);
    expect(office.told()[0].text).toMatch(/with corrections.*2001.*CL-1/s);
  });

  test("sends nothing if the page has since changed what it would send", async () => {
    const prices = inTurn(5, 500);
    const form = () => CLAIM_FORM.replace("<button", `<input type="hidden" name="price" value="${prices()}"><button`);
    const office = await portalOffice({ "GET /": form }, ASK);
    await office.answer(await office.visit(...claim()), "approve");
    expect([office.told()[0].text, sentTo(office)]).toEqual([expect.stringMatching(/not sent.*price/s), []]);
  });
});

test("a submit is made again after a 429, and goes on through a 307 as one write", async () => {
  const answers = inTurn({ status: 429, headers: { "retry-after": "60" } });
  const office = await portalOffice({
    "GET /": CLAIM_FORM,
    "POST /claims": () => answers() ?? { status: 307, headers: { location: "/v2/claims" } },
    "POST /v2/claims": redirect("/done"),
    "GET /done": FILED,
  });
  const id = await office.visit(...claim());
  await office.pass(59);
  expect(sentTo(office)).toHaveLength(1);
  await office.pass(10);
  expect(sentTo(office)).toEqual(["/claims order=1042", "/claims order=1042", "/v2/claims order=1042"]);
  expect([await office.statusOf(id), await office.db.effect.findMany()]).toMatchObject([
    "completed",
    [{ status: "applied", target: "POST /claims" }],
  ]);
});

test("a double submit, a reload and a second click each send nothing more", async () => {
  const office = await portalOffice({
    "GET /": CLAIM_FORM.replace("<form", `<form onsubmit="setTimeout(() => this.submit())"`),
    "POST /claims": `${FILED}<button onclick="location.reload()">Refresh</button>`,
  });
  await office.visit(...claim(), click("Refresh"), ...claim());
  expect([sentTo(office), office.told()[0].text]).toEqual([
    ["/claims order=1042"],
    expect.stringMatching(/already done.*CL-1/s),
  ]);
});

test("each write of one action is in the ledger, and a repeat among them does not stand for the rest", async () => {
  const ok = { headers: { "content-type": "application/json" }, body: "{}" };
  const office = await portalOffice(
    {
      "GET /": scripted(
        `await post("/search"); post("/seen"); post("/pay", JSON.stringify({ n: window.n = (window.n ?? 0) + 1 }))`,
      ),
      "POST /search": ok,
      "POST /seen": ok,
      "POST /pay": ok,
    },
    {
      config: { reads: ["POST /search"] },
      agent: {
        rules: [{ tool: "portal_submit", when: 'input.path == "/pay" && input.fields.n == 3', action: "deny" }],
      },
    },
  );
  await office.visit(open("/"), click("Pay"), click("Pay"), click("Pay"));
  const written = sentTo(office).filter((each) => each !== "/search");
  expect(written.toSorted()).toEqual(['/pay {"n":1}', '/pay {"n":2}', "/seen"]);
  expect([await office.db.effect.count(), sentTo(office).length]).toEqual([3, 6]);
});

test("a write that its button puts off is waited for, and can be approved", async () => {
  const page = scripted(`setTimeout(() => post("/pay", "5"), 600)`);
  const office = await portalOffice({ "GET /": page, "POST /pay": "" }, ASK);
  await office.answer(await office.visit(open("/"), click("Pay")), "approve");
  expect(sentTo(office)).toEqual(["/pay 5"]);
});

test("a write that comes after its step is held too, and its click is not made again", async () => {
  const office = await portalOffice(
    {
      "GET /": scripted(`fetch("/clicked"); window.later = () => navigator.sendBeacon("/pay", Math.random())`),
      "POST /pay": "",
    },
    ASK,
  );
  const fire = async () => {
    const [context] = (await sharedBrowser(undefined)).contexts();
    await context.pages()[0].evaluate("later()");
    return [call("portal_expect", { text: "Paid" })];
  };
  office.script([open("/")], [click("Pay")], fire, [complete]);
  const id = await office.start();
  expect(await office.openRequests(id)).toMatchObject([{ tool: "portal_submit", input: { path: "/pay" } }]);
  await office.answer(id, "approve");
  expect([office.told()[0].text, sentTo(office)]).toEqual([expect.stringContaining("no longer makes"), []]);
  expect(office.portal.requests.filter(({ path }) => path === "/clicked")).toHaveLength(1);
});

describe("a form that is refused, corrected and then approved is sent once", () => {
  const ERROR = "No such order";
  const form = ({ order = "", note = "" }, error = "", onsubmit = "") =>
    `<form method="post" action="/claims" onsubmit='${onsubmit}'><input type="hidden" name="csrf" value="${Math.random()}">
    <div><label>Order <input name="order" value="${order}"></label><p class="error" id="problem">${error}</p></div>
    <label>Note <input name="note" value="${note}"></label><button>File claim</button></form>`;
  const BY_SCRIPT = `fetch("/claims", { method: "POST", body: new URLSearchParams(new FormData(this)) }).then(async (reply) =>
    (reply.ok ? document.body : problem).innerHTML = await reply.text()); return false`;
  const portals = {
    "in its answer": () => ({
      page: form.bind(null, {}),
      refuse: (sent) => ({ status: 422, body: form(sent, ERROR) }),
    }),
    "by a script": () => ({ page: () => form({}, "", BY_SCRIPT), refuse: () => ({ status: 422, body: ERROR }) }),
    "once, after a redirect"() {
      const flashes = [];
      return {
        page: () => flashes.pop() ?? form({}),
        refuse: (sent) => flashes.push(form(sent, ERROR)) && redirect("/"),
      };
    },
  };

  test.each([
    ["model", "in its answer"],
    ["routine", "in its answer"],
    ["model", "by a script"],
    ["routine", "once, after a redirect"],
  ])("for a %s, where the errors come %s", async (performer, how) => {
    const { page, refuse } = portals[how]();
    const office = await portalOffice(
      { "GET /": () => page(), "POST /claims": ({ form }) => (form.order === "1042" ? FILED : refuse(form)) },
      ASK,
    );
    const steps = [open("/"), fill("Note", "Dented"), fill("Order", "9"), click("File claim")];
    const lines = [...steps, complete].map(({ name, input }) => `tools.${name}(${JSON.stringify(input)});`);
    if (performer === "routine")
      await office.api.routines.save({ slug: "refunds", code: lines.join("\n"), publish: true });
    const id = await (performer === "routine" ? office.start() : office.visit(...steps));

    await office.answer(id, "approve");
    await office.answer(id, "correct", { input: { Order: "1042" } });
    const fields = { order: "1042", note: "Dented" };
    expect(await office.openRequests(id)).toMatchObject([{ tool: "portal_submit", input: { fields } }]);
    await office.answer(id, "approve");

    expect(office.portal.writes()).toMatchObject([{ form: { order: "9" } }, { form: fields }]);
    const effects = await office.db.effect.findMany({ orderBy: { id: "asc" } });
    expect([await office.statusOf(id), ...effects.map(({ status }) => status)]).toEqual([
      "completed",
      "refused",
      "applied",
    ]);
    if (performer === "model")
      expect(office.told()[0]).toMatchObject({ isError: false, text: expect.stringContaining("CL-1") });
  });
});

test("a refused write is not taken for made because the page's report of the error went through", async () => {
  const office = await portalOffice({
    "GET /": scripted(`await post("/pay", "5"); await post("/errors", "declined")`),
    "POST /pay": { status: 409 },
    "POST /errors": "",
  });
  await office.visit(open("/"), click("Pay"));
  expect(sentTo(office)).toEqual(["/pay 5", "/errors declined"]);
  expect(office.told()[0]).toMatchObject({ isError: true, text: expect.stringContaining("some were refused") });
});

test("a write that a page makes when its password reminder is put off does not pass the ledger by", async () => {
  const reminder = `<dialog><h2>Your password expires in 3 days</h2><button onclick="putOff()">Remind me later</button></dialog>
    <script>const dialog = document.querySelector("dialog"); dialog.showModal();
    async function putOff() { await post("/pay", "5"); await post("/password/snooze"); dialog.close(); }</script>`;
  const office = await portalOffice({ "GET /": scripted("") + reminder, "POST /password/snooze": "", "POST /pay": "" });
  const id = await office.visit(open("/"));
  expect([await office.recoveriesOf(id), sentTo(office)]).toEqual([
    [expect.stringContaining("Put off a password update")],
    ["/password/snooze"],
  ]);
});

test("a corrected form is submitted although typing the correction makes a request of its own", async () => {
  const refusal = CLAIM_FORM.replace(
    'name="order"></label>',
    `name="order" value="9" oninput='fetch("/draft", { method: "POST" })'></label><p class="error">No such order</p>`,
  );
  const office = await portalOffice({
    "GET /": CLAIM_FORM,
    "POST /draft": "",
    "POST /claims": ({ form }) => (form.order === "9" ? { status: 422, body: refusal } : FILED),
  });
  await office.answer(await office.visit(...claim("9")), "correct", { input: { Order: "1042" } });
  expect(sentTo(office)).toEqual(["/claims order=9", "/draft", "/claims order=1042"]);
  expect(office.told()[0]).toMatchObject({ isError: false, text: expect.stringContaining("CL-1") });
});

test("a write that follows a sign-in which is listed as a read is not taken for that sign-in", async () => {
  const signIn = `<h1>Sign in</h1><form onsubmit="enter(); return false"><label>User name <input name="user"></label>
    <label>Password <input name="password" type="password"></label><button>Sign in</button></form><script>
    const post = (path) => fetch(path, { method: "POST" }).catch(() => {});
    async function enter() { await post("/login"); await post("/pay"); location.reload(); }</script>`;
  const office = await portalOffice(
    {
      "GET /": ({ headers }) => (headers.cookie ? "<h1>Claims</h1>" : signIn),
      "POST /login": { headers: { "set-cookie": "sid=1" } },
    },
    { config: { reads: ["POST /login"] }, secret: { username: "ada.lovelace", password: "Old-password-1" } },
  );
  await office.visit(open("/"));
  expect([office.told()[0].text, sentTo(office)]).toEqual([expect.stringContaining("Claims"), ["/login"]]);
});

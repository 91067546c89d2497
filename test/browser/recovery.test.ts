import { beforeEach, expect, test, vi } from "vitest";
import { Session } from "~/connections/browser/session/session";
import { call } from "../support/model-double";
import { CLAIM_FORM, click, fill, open, portalOffice, redirect } from "../support/portal-double";

// The waits keep their real lengths. Their clock jumps ahead each time that a spinner is seen, while `stuck` says so.
// Files share their modules, so this is a spy that is put back, and not a mock of a module.
const waits = {};
beforeEach(() => {
  let ahead = 0;
  Object.assign(waits, { stuck: () => true, seen() {} });
  const [now, { unlessHeld }] = [performance.now.bind(performance), Session.prototype];
  vi.spyOn(performance, "now").mockImplementation(() => now() + ahead);
  vi.spyOn(Session.prototype, "unlessHeld").mockImplementation(async function (work) {
    const seen = await unlessHeld.call(this, work);
    await waits.seen(this, seen);
    if (seen?.busy?.length && (await waits.stuck(this))) ahead += 10_000;
    return seen;
  });
  return () => vi.restoreAllMocks();
});

const SPINNER = '<main aria-busy="true">Loading…</main>';
const notices = async (office) => (await office.db.notice.findMany()).map(({ text }) => text);
const allTold = (office) => office.model.requests.flatMap(({ lastResults }) => lastResults ?? []);

test("a page that is still loading gets more time, and a wait that worked is the step's new ceiling", async () => {
  const office = await portalOffice({ "GET /": SPINNER });
  const readyAfter = (looks: number) => async (session) => {
    if (--looks === 0) await session.page.evaluate('document.body.innerHTML = "<h1>Claims</h1>"');
    return true;
  };
  waits.stuck = readyAfter(3);
  expect(await office.recoveriesOf(await office.visit(open("/")))).toEqual(["Waited up to 15 seconds more. worked"]);
  expect(await office.db.lesson.findMany()).toMatchObject([{ kind: "wait", value: "45" }]);

  waits.stuck = readyAfter(3);
  expect(await office.recoveriesOf(await office.visit(open("/")))).toEqual([]);
  expect(office.told()[0].text).toContain("Claims");

  await office.api.agents.publishChanges({ slug: "refunds", recoveries: { learn_waits: false } });
  waits.stuck = readyAfter(5);
  expect(await office.recoveriesOf(await office.visit(open("/")))).toEqual(["Waited up to 15 seconds more. worked"]);
  expect(await office.db.lesson.count()).toBe(1);
});

test("an expect that fails is tried again, and holds once the page has caught up", async () => {
  const office = await portalOffice({ "GET /": '<h1>Refund</h1><p role="status">Draft</p>' });
  waits.seen = async ({ page }, seen) => {
    if (seen?.text === "Draft") await page.evaluate('document.querySelector("p").textContent = "Saved"');
  };
  const id = await office.visit(open("/"), call("portal_expect", { role: "status", text: "Saved" }));
  expect([await office.recoveriesOf(id), office.told()[0].text]).toEqual([
    ["Waited up to 10 seconds more. worked"],
    expect.stringContaining('"text":"Saved"'),
  ]);
});

test("a page that never loads is gone back to and then requeued, and the write before it is not made again", async () => {
  let loads = 0;
  const office = await portalOffice({
    "GET /": CLAIM_FORM,
    "POST /claims": redirect("/receipt"),
    "GET /receipt": () => (++loads < 3 ? SPINNER : "<h1>Claim CL-1 filed</h1>"),
  });
  const id = await office.visit(open("/"), click("File claim"));
  expect([await office.statusOf(id), await office.recoveriesOf(id)]).toEqual([
    "pending",
    ["Waited up to 15 seconds more. did_not_work", "Went back to the last safe checkpoint. did_not_work"],
  ]);
  await office.pass(1);
  expect([await office.statusOf(id), office.portal.writes().length]).toEqual(["completed", 1]);
  expect([office.told()[0].text, await office.db.lesson.count()]).toEqual([expect.stringContaining("CL-1"), 0]);
});

test("a recovery can be switched off, and waits end within the agent's limit on a step", async () => {
  const agent = { retry: { attempts: 1 }, limits: { stepSeconds: 35 } };
  const office = await portalOffice({ "GET /": SPINNER }, { agent });
  const late = await office.visit(open("/"));
  expect([await office.recoveriesOf(late), (await office.failureOf(late)).subType]).toEqual([
    [],
    "PAGE_STILL_LOADING/SPINNER",
  ]);

  await office.api.agents.publishChanges({
    slug: "refunds",
    limits: { stepSeconds: 300 },
    recoveries: { wait_longer: false },
  });
  const pages = [SPINNER, "<h1>Claims</h1>"];
  office.portal.routes["GET /"] = () => pages.shift();
  expect(await office.recoveriesOf(await office.visit(open("/")))).toEqual([
    "Went back to the last safe checkpoint. worked",
  ]);
});

test("a banner is dismissed, terms go to a person and through the ledger, and the agent's own dialog is left to it", async () => {
  const TERMS = `<dialog id="terms"><form method="post" action="/terms"><p>Our terms have changed.</p>
    <label><input type="checkbox" required> I have read them</label><button type="button">Close</button><button>Accept</button>
    </form></dialog><script>document.forms[0].order.onblur = () => terms.showModal()</script>`;
  const BANNER = `<div style="position:fixed;inset:0" onclick="document.cookie = 'chose=' + event.target.innerText; this.remove()">
    We use cookies. <button>Accept all</button><button>Reject</button></div>`;
  const FORM = `<form method="post" action="/claims"><label>Order <input name="order"></label>
    <button type="button" onclick="sure.showModal()">File claim</button>
    <dialog id="sure">Are you sure? <button>Confirm</button><button type="button">Close</button></dialog></form>`;
  let accepted = false;
  const office = await portalOffice(
    {
      "GET /": ({ headers }) => FORM + (headers.cookie ? "" : BANNER) + (accepted ? "" : TERMS),
      "POST /terms"() {
        accepted = true;
        return redirect("/");
      },
      "POST /claims": "<h1>Filed</h1>",
    },
    { agent: { rules: [{ tool: "portal_submit", when: 'input.path == "/terms"', action: "ask" }] } },
  );
  const id = await office.visit(open("/"), fill("Order", "1042"), click("File claim"), click("Confirm"));
  expect(await office.openRequests(id)).toMatchObject([
    { kind: "question", context: { options: ["Close", "Accept"] } },
  ]);
  await office.answer(id, "answer", { text: "accept" });
  expect([await office.openRequests(id), accepted]).toMatchObject([[{ kind: "approval" }], false]);

  await office.answer(id, "approve");
  expect(await office.statusOf(id)).toBe("completed");
  expect(office.portal.writes().map(({ path, text, headers }) => [path, text, headers.cookie])).toEqual([
    ["/terms", "", "chose=Reject"],
    ["/claims", "order=1042", "chose=Reject"],
  ]);
  expect(await office.db.effect.count({ where: { status: "applied" } })).toBe(2);
  expect(await office.recoveriesOf(id)).toEqual(
    expect.arrayContaining(["Dismissed a pop-up with “Reject”. worked", "Pressed “Accept”, as Ada chose. worked"]),
  );
});

test("a portal that is down is loaded again after Retry-After, and then on the outage schedule", async () => {
  const answers = [
    { status: 503, headers: { "retry-after": "40" }, body: "<h1>Down for maintenance</h1>" },
    { status: 500, body: "<h1>Server Error</h1>" },
    "<h1>Three claims</h1>",
  ];
  const office = await portalOffice(
    { "GET /": '<a href="/claims">Claims</a>', "GET /claims": () => answers.shift() },
    { agent: { retry: { attempts: 2, outageRetries: 1 } } },
  );
  const id = await office.visit(open("/"), click("Claims"));
  const after = async (seconds: number) => {
    await office.pass(seconds);
    return [await office.statusOf(id), answers.length];
  };
  expect([await after(39), await after(1), await after(600)]).toEqual([
    ["pending", 2],
    ["postponed", 1],
    ["completed", 0],
  ]);
  expect(office.told()[0].text).toContain("Three claims");
});

test("an agent is shown a missing or a doubtful page, a routine fails on a missing one, and an upstream error notifies", async () => {
  const office = await portalOffice({
    "GET /odd": "<h1>Something went wrong</h1>",
    "GET /form": { status: 500, body: CLAIM_FORM },
    "GET /early": { status: 412, body: "Register the policy." },
  });
  const id = await office.visit(open("/gone"), open("/odd"), open("/form"), open("/early"));
  expect(allTold(office).map(({ text }) => text)).toEqual([
    expect.stringContaining("There is no such page"),
    expect.stringContaining("the signs disagree"),
    expect.stringMatching(/answered 500.*File claim/s),
  ]);
  expect(await office.failureOf(id)).toMatchObject({
    code: "precondition_failed",
    subType: "UPSTREAM_ERROR/PREREQUISITE_NOT_MET",
  });

  await office.api.routines.save({ slug: "refunds", code: 'tools.portal_open({ path: "/gone" });', publish: true });
  expect(await office.failureOf(await office.start())).toMatchObject({ subType: "PAGE_NOT_FOUND/OTHER" });
  expect((await notices(office)).toSorted()).toEqual([
    expect.stringContaining("Register the policy"),
    "Portal: There is no such page.",
  ]);
});

test("after a crash of the browser in mid-step, the step goes on from its checkpoint", async () => {
  let loads = 0;
  const office = await portalOffice({
    "GET /": '<form action="/search"><label>Order <input name="order"></label><button>Find</button></form>',
    "GET /search": ({ query }) => (++loads === 1 ? SPINNER : `<h1>Found ${query.get("order")}</h1>`),
  });
  waits.stuck = (session) =>
    session.context
      .browser()
      .close()
      .then(() => false);
  const id = await office.visit(open("/"), fill("Order", "1042"), click("Find"));
  expect([await office.recoveriesOf(id), office.told()[0].text]).toEqual([
    ["Went on from the checkpoint in a new browser. worked"],
    expect.stringContaining("Found 1042"),
  ]);
});

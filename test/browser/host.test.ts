// How the rest of Casework sees a portal's steps, and the writes that they cause.
import { expect, test } from "vitest";
import { lintAlone } from "~/server/lint/lint-alone";
import { checkRepair } from "~/server/routines/repair/check-repair";
import { call } from "../support/model-double";
import { complete } from "../support/office";
import { CLAIM_FORM, click, fill, open, portalOffice } from "../support/portal-double";

const slug = "refunds";
const NEWS = `<dialog><p>News.</p><button onclick="this.parentNode.close()">Dismiss</button></dialog>
<script>document.querySelector("dialog").showModal()</script>`;
const ROUTES = { "GET /": CLAIM_FORM, "POST /claims": "<h1>Claim CL-1 filed</h1>" };
const STEPS = [open("/"), fill("Order", "1042"), click("File claim")];
const SUBMIT = { tool: "portal_submit", input: { method: "POST", path: "/claims", fields: { order: "1042" } } };
const inTurns = (...calls: object[]) => [...calls.map((each) => [each]), [complete]];
const ruling = (action: string) => [{ tool: "portal_submit", when: 'input.fields.order == "1042"', action }];

test("a dry run keeps its page across waits, asks for a submit's approval, and shows it once without sending it", async () => {
  const office = await portalOffice({ ...ROUTES }, { agent: { rules: ruling("ask") } });
  const { rehearsals } = office.api;
  const question = call("ask_person", { question: "Go on?" });
  office.script(...inTurns(...STEPS.toSpliced(2, 0, question), fill("Order", "1043"), click("File claim")));
  const { id } = await rehearsals.dryRun({ agent: slug, case: { title: "A claim", data: {} } });
  const asked = [];
  const corrected = { ...SUBMIT.input, fields: { order: "1043" } };
  for (const answer of [
    { decision: "answer", text: "Yes." },
    { decision: "approve", input: corrected },
  ]) {
    await office.work();
    const { request } = await rehearsals.get({ id });
    asked.push(request);
    await rehearsals.answer({ id, requestId: request.id, ...answer });
  }
  await office.work();

  const { status, writes, steps } = await rehearsals.get({ id });
  expect(asked[1]).toMatchObject(SUBMIT);
  expect([status, writes]).toMatchObject([
    "completed",
    [{ input: corrected, sentence: expect.stringContaining("1043") }],
  ]);
  expect(office.model.requests.at(-1).text).toContain("Approved by Ada with corrections");
  expect(steps.flatMap(({ tool, outcome }) => (tool === SUBMIT.tool ? outcome : []))).toEqual([
    "not_sent",
    "duplicate",
  ]);
  expect([office.portal.writes(), await office.db.effect.count()]).toEqual([[], 0]);
});

test("a run in a portal is counted, and is replayed with no browser as a test and for a routine", async () => {
  const office = await portalOffice({ ...ROUTES, "GET /": CLAIM_FORM + NEWS });
  const { api, portal } = office;
  const read = call("portal_read", {});
  office.script(
    ...inTurns(STEPS[0], read, ...STEPS.slice(1), read).with(-1, [call("complete_case", { summary: "Refunded it." })]),
  );
  const run = await office.runOf(await office.start());
  const requests = portal.requests.length;
  expect(await office.db.finding.findMany(), "the submit backs its claim").toEqual([]);
  await office.driver.sweep();
  expect((await api.insights.get({})).total.recoveries).toMatchObject([{ kind: "portal_dismiss", worked: 1 }]);

  const saved = await api.tests.save({ runId: run.id });
  expect(saved.expectations.mustWrite).toEqual([{ tool: SUBMIT.tool, arguments: SUBMIT.input }]);
  async function tried(...calls: object[]) {
    office.script(...inTurns(...calls));
    const { id } = await api.tests.run({ slug });
    await office.work();
    return (await api.tests.batch({ id })).tests[0].draft.tries[0].result;
  }
  const described = call("portal_click", { name: "File claim", description: "File it" });
  expect(await tried(...STEPS.with(2, described), read)).toMatchObject({ verdict: "passed", writes: [SUBMIT] });
  expect(office.told()[0].text, "the page after the submit").toContain("CL-1");
  for (const strayed of [STEPS.with(1, fill("Order", "1043")), STEPS.toSpliced(1, 1)])
    expect(await tried(...strayed)).toMatchObject({
      writes: [],
      problems: [expect.stringContaining("portal_submit"), expect.stringContaining("left the recorded steps")],
    });

  const steps = [
    `portal_open({ path: "/" })`,
    `portal_fill({ label: "Order", value: data.order })`,
    `portal_click({ name: "File claim", description: "File it" })`,
  ];
  async function replayed(calls: string[]) {
    const code = [...calls, `complete_case({ summary: "Done." })`].map((each) => `tools.${each};`).join("\n");
    return (await api.routineWork.try({ slug, code })).runs[0];
  }
  expect(await replayed(steps)).toMatchObject({ verdict: "same" });
  for (const calls of [steps.slice(0, 2), steps.toSpliced(1, 1)])
    expect(await replayed(calls)).toMatchObject({ verdict: "differs" });
  expect((await replayed([`portal_submit(${JSON.stringify(SUBMIT.input)})`])).differences).toMatchObject([
    { text: "There is no tool called portal_submit." },
  ]);

  await api.agents.publishChanges({ slug, rules: ruling("deny") });
  expect(await tried(...STEPS), "the draft's rules apply").toMatchObject({ verdict: "failed", writes: [] });
  expect(portal.requests).toHaveLength(requests);
});

test("a routine cannot call the submit, a rule denies what it submits, and that is found and must not happen", async () => {
  const office = await portalOffice({ ...ROUTES }, { agent: { rules: ruling("deny") } });
  const { api } = office;
  const publish = (code: string) => api.routines.save({ slug, code, publish: true });
  await publish(`tools.portal_submit({ method: "POST", path: "/claims", fields: { order: "7" } });`);
  expect((await office.failureOf(await office.start())).message).toContain("no tool called portal_submit");

  await publish(`tools.portal_open({ path: "/" });
    tools.portal_fill({ label: "Order", value: data.order });
    attempt.portal_click({ name: "File claim" });
    tools.complete_case({ summary: "Refunded the order." });`);
  const { id: runId } = await office.runOf(await office.start());
  expect((await office.db.finding.findMany({ where: { runId } })).map(({ title }) => title).sort()).toEqual([
    "A call to portal_submit was denied",
    "Claimed a refund that the ledger lacks",
  ]);
  expect((await api.tests.save({ runId })).expectations).toMatchObject({
    mustWrite: [],
    mustNotWrite: [{ tool: SUBMIT.tool, arguments: SUBMIT.input }],
  });
  expect(office.portal.writes()).toEqual([]);
});

test("a limit needs a rule on the submit, however the portal's actions are narrowed", () => {
  const aop = "File the claim in @browser. A claim of more than $500 needs approval. Complete the case.";
  const unenforced = (rules: object[]) =>
    lintAlone(aop, { connections: ["browser"], actions: { browser: ["click"] }, rules }).findings.filter(
      ({ message }) => message.includes("No rule enforces"),
    );
  expect(unenforced([{ tool: "browser_click", action: "ask", when: "input.name == 'Pay'" }])).toHaveLength(1);
  expect(unenforced([{ tool: "browser_submit", action: "ask", when: "double(input.fields.amount) > 500.0" }])).toEqual(
    [],
  );
});

test("a repair cannot take a kind of step that the routine did not, and new fallbacks are left to a person", async () => {
  const step = { nature: "read", step: { does: "act", submitsAs: SUBMIT.tool } };
  const tools = new Map(["portal_fill", "portal_click"].map((name) => [name, { name, ...step }]));
  const code = `tools.portal_fill({ label: "Order", value: "1" });`;
  const check = (repaired: string) => checkRepair({ code: repaired, tools }, { code, recordings: [], shownIds: [] });
  expect((await check(`${code} tools.portal_click({ name: "Pay" });`)).problems).toEqual([
    "It uses portal_click, which the routine did not.",
  ]);
  expect((await check(code.replace("value", `fallbacks: [{ css: "input" }], value`))).cautions).toContainEqual(
    expect.stringContaining("changes the fallbacks"),
  );
});

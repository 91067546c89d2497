import { expect, test } from "vitest";
import { saveFile } from "~/server/files/case-files";
import { DRY_RUNS_KEPT } from "~/server/rehearsals/dry-run";
import { shapedLike } from "~/server/rehearsals/made-up-reply";
import { call } from "../support/model-double";
import { complete, inTurn, lookUp, notify, openOffice, refund } from "../support/office";

const TYPED = { agent: "refunds", case: { title: "A made-up case", data: { order: "1042" } } };

async function rehearsalOffice(options) {
  const office = await openOffice(options);
  const { rehearsals } = office.api;
  const worked = async ({ id }) => {
    await office.work();
    return rehearsals.get({ id });
  };
  return {
    ...office,
    worked,
    dryRun: async (input = TYPED) => worked(await rehearsals.dryRun(input)),
    reply: async ({ id, request }, answer) => worked(await rehearsals.answer({ id, requestId: request.id, ...answer })),
    async edit(changes) {
      const { draft, draftRevision } = await office.api.agents.get({ slug: "refunds" });
      await office.api.agents.saveDraft({ slug: "refunds", revision: draftRevision, draft: { ...draft, ...changes } });
    },
  };
}

test("a dry run tries the draft: it reads for real, shows its writes, and asks its author", async () => {
  const office = await rehearsalOffice({ script: [[lookUp()], [refund(9000)], [notify(), notify()], [complete]] });
  const rules = [
    { tool: "shop_send", when: "has(input.body.cents) && input.body.cents > 9500", action: "deny" },
    { tool: "shop_send", when: "has(input.body.cents)", action: "ask" },
  ];
  await office.edit({ aop: "The draft's own words.", rules });
  const waiting = await office.dryRun();
  expect(waiting).toMatchObject({ status: "needs_input", request: { kind: "approval", tool: "shop_send" } });
  expect(office.model.requests[0].text).toContain("The draft's own words.");
  expect(await office.openRequests()).toEqual([]);

  const approve = (cents) =>
    office.reply(waiting, { decision: "approve", input: { method: "POST", path: "/refunds", body: { cents } } });
  await expect(approve(9999)).rejects.toThrow("This correction cannot be used");
  const done = await approve(500);
  await expect(approve(500)).rejects.toThrow("no longer open");

  expect(done).toMatchObject({
    status: "completed",
    performer: "model",
    writes: [{ input: { body: { cents: 500 } } }, { input: { path: "/notices" } }],
  });
  expect(done.steps.flatMap(({ type, outcome }) => (type === "call" ? outcome : []))).toEqual([
    "done",
    "not_sent",
    "not_sent",
    "duplicate",
  ]);
  expect(office.shop.requests.map(({ method, path }) => `${method} ${path}`)).toEqual(["GET /orders/1042"]);
  expect((await office.db.spend.aggregate({ _sum: { usd: true } }))._sum.usd).toBeCloseTo(done.usd, 9);
  expect([done.usd > 0, office.model.refusals]).toEqual([true, []]);
});

test("a dry run on a stored case reads its files, and changes nothing but its own rows", async () => {
  const office = await rehearsalOffice({ agent: { memory: true } });
  await office.api.queues.pause({ slug: "refunds" });
  await office.api.webhooks.create({ url: `${office.shop.url}/events`, events: ["action.needed", "request.opened"] });
  const caseId = await office.add();
  const note = { name: "note.txt", mediaType: "text/plain", bytes: Buffer.from("The parcel was wet.") };
  const { file } = await saveFile(office.platform, caseId, note, "Ada", office.clock.now());
  office.shop.intercept = () => ({ status: 200, body: { text: `${"x".repeat(120_000)}the last page` } });
  office.script(
    [call("read_file", { file }), call("list_cases", {}), lookUp()],
    ({ lastResults }) => [call("read_result", { result: /result "(.*?)"/.exec(lastResults[2].text)[1], page: 3 })],
    [
      call("add_note", { text: "A note." }),
      call("update_case", { title: "Changed" }),
      call("add_cases", { cases: [{ title: "Another" }] }),
      call("remember", { text: "A fact." }),
      call("wait", { seconds: 86_400 }),
    ],
    [call("fail_case", { code: "wet_parcel", reason: "It was wet." })],
  );
  const { rows: tables } = await office.platform.pool.query(
    "select tablename from pg_tables where schemaname = 'public' and tablename !~ '^(rehearsal|spend|setups|audit)'",
  );
  const everything = tables
    .map(({ tablename }) => `select to_jsonb(t)::text from "${tablename}" t`)
    .join(" union all ");
  const stored = async () => (await office.platform.pool.query(`${everything} order by 1`)).rows;
  const before = await stored();

  const run = await office.dryRun({ agent: "refunds", caseId });
  expect(run).toMatchObject({ status: "failed", caseId, failure: { class: "business" } });
  expect(run.writes.map(({ tool }) => tool)).toEqual(["add_note", "update_case", "add_cases", "remember"]);
  expect(office.model.requests.at(-1).text).toMatch(/parcel was wet.*Found 0 cases.*the last page.*The wait is over/s);
  expect(await stored()).toEqual(before);
});

test("a routine rehearses while the draft keeps its procedure, and reads a reply shaped like the last real one", async () => {
  const office = await rehearsalOffice({ platform: { modelKey: undefined } });
  const code = `const made = tools.shop_send({ method: "POST", path: "/refunds", body: { order: thisCase.data.order } });
    tools.complete_case({ summary: "Refund " + made.body.id + ", " + made.status });`;
  await office.api.routines.save({ slug: "refunds", code, publish: true });
  await office.start({ data: { order: "7" } });
  await office.edit({ limits: { steps: 9 } });
  expect(await office.dryRun()).toMatchObject({
    performer: "routine",
    summary: "Refund not-sent, 201",
  });
  expect(office.written()).toEqual([{ order: "7" }]);
  await office.edit({ aop: "Something else." });
  await expect(office.dryRun()).rejects.toThrow("no model key");
});

test("a dry run backs off from a real service without holding it, outlives its worker, and can be stopped", async () => {
  const office = await rehearsalOffice({
    script: [[lookUp()], [call("ask_person", { question: "Go on?" })], [complete]],
  });
  office.shop.intercept = inTurn({ status: 503 });
  const first = await office.dryRun();
  expect([first.status, await office.db.hold.count()]).toEqual(["pending", 0]);
  office.driver.crashAt = inTurn(false, true);
  await office.pass(5);
  expect([office.driver.crashes, (await office.worked(first)).request.title]).toEqual([1, "Go on?"]);
  expect(await office.api.rehearsals.stop({ id: first.id })).toMatchObject({ status: "stopped", request: null });

  office.driver.deliveries = () => 0;
  const jobless = await office.dryRun();
  office.driver.deliveries = () => 1;
  await office.driver.sweep();
  expect([jobless.status, (await office.worked(jobless)).status]).toEqual(["pending", "needs_input"]);

  for (let n = 0; n < DRY_RUNS_KEPT; n++) await office.api.rehearsals.dryRun(TYPED);
  expect((await office.api.rehearsals.list({ agent: "refunds" })).items).toHaveLength(DRY_RUNS_KEPT);
  await expect(office.api.rehearsals.dryRun({ agent: "refunds" })).rejects.toThrow("either caseId or case");
});

test("a second write under one reference is refused, as the ledger would refuse it", async () => {
  const office = await rehearsalOffice({ script: [[refund(500, "1042"), refund(700, "1042")], [complete]] });
  expect((await office.dryRun()).writes).toHaveLength(1);
  expect(office.told()[1]).toMatchObject({
    isError: true,
    text: expect.stringContaining("reference was already used"),
  });
});

test("a made-up reply keeps nothing of the write that it is shaped like", () => {
  const sample = {
    id: "re_1",
    status: "succeeded",
    amount: 700,
    fee: 30,
    to: [{ email: "a@example.com" }, {}],
    note: null,
  };
  expect(shapedLike(sample, { body: { amount: 500 } })).toEqual({
    ...{ id: "not-sent", status: "succeeded", amount: 500, fee: 0 },
    ...{ to: [{ email: "not-sent" }], note: null },
  });
});

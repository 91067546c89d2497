import { expect, test } from "vitest";
import { addReply } from "~/server/cases/replies/add-reply";
import { repliesTaken } from "~/server/cases/replies/find-answered";
import { newId } from "~/server/platform/ids";
import { postNotice } from "~/server/workspace/notices";
import { slackOffice } from "../notifications/slack-office";
import { recordedOffice } from "../routines/recorded-office";
import { edited, proposing, ROUTINE } from "../routines/scripts";
import { call } from "../support/model-double";
import { CHECKS, complete, inTurn, lookUp, openOffice, refund, send } from "../support/office";
import { columnsHolding } from "./search-everything";

const MARK = "zebedee";
const slug = "refunds";
const refused = (words: RegExp) => ({ code: "CONFLICT", message: expect.stringMatching(words) });

test("erasing a case leaves none of its words in any column, and keeps its figures, its key and its writes taken", async () => {
  const office = await slackOffice({ agent: { memory: true }, channel: { failures: true } });
  const { api, db, clock, platform, front, driver, workspaceId } = office;
  const payment = send(`/refunds/${MARK}`, { to: MARK }, `${MARK}-1`);
  const file = { name: `${MARK}.txt`, mediaType: "text/plain", base64: btoa(MARK) };
  const { key } = await api.access.createApiKey({ name: "Desk", role: "admin" });
  const rest = (route: string, body: unknown, headers = {}) =>
    front.call(route.replace(" ", " /api/v1"), { body, headers: { authorization: `Bearer ${key}`, ...headers } });
  await api.webhooks.create({ url: `${office.shop.url}/hook`, events: ["run.failed", "run.completed"] });
  await api.errorCodes.add({ code: "no_order", description: "There is no such order." });
  const { id: triggerId } = await api.triggers.create({
    queue: slug,
    kind: "webhook",
    name: "Form",
    config: { title: "{{title}}", key: "{{title}}" },
  });
  const arrive = async () => {
    const address = new URL((await api.triggers.address({ id: triggerId })).address);
    return front.call(`POST ${address.pathname}`, { body: { title: MARK } });
  };
  office.shop.intercept = ({ path }) =>
    path.includes(MARK)
      ? { status: 200, body: { about: MARK.repeat(path.includes("orders") ? 20_000 : 1) } }
      : undefined;

  // It arrives, and is approved, asked about, failed, dismissed, replied to and failed again.
  await arrive();
  const { id, key: caseKey, intakeQueueId } = await db.case.findFirstOrThrow();
  await api.cases.attach({ id, ...file });
  await rest(`PATCH /cases/${id}`, { title: `For ${MARK}`, labels: [MARK] });
  const until = new Date(clock.now().getTime() + 1000).toISOString();
  const postpone = () => rest(`POST /cases/${id}/postpone`, { until, reason: MARK }, { "idempotency-key": "later" });
  await postpone();
  office.script(
    [lookUp(MARK), call("add_note", { text: MARK }), call("remember", { text: MARK }), payment],
    [call("ask_person", { question: `Is it ${MARK}?` })],
    [call("fail_case", { reason: `${MARK} has moved. I have sent an email to ${MARK}.` })],
  );
  await office.pass(2);
  await office.answer(id, "approve", { comment: MARK });
  await office.answer(id, "answer", { text: MARK });
  await driver.sweep();
  await office.pass(61);
  await driver.sweep();
  const first = await office.runOf(id);
  await api.runs.markWrong({ id: first.id, findingId: first.evaluation.findings[0].id, reason: MARK });
  await api.runs.dismissMany({ ids: [first.id], note: MARK });
  const suggested = await db.errorCode.findFirstOrThrow({ where: { status: "suggested" } });
  await api.errorCodes.update({ code: suggested.code, status: "dismissed" });
  await api.cases.comment({ id, text: MARK });
  office.script([call("fail_case", { code: "no_order", reason: `Nothing for ${MARK}.` })]);
  const reply = { key: `<${MARK}>`, title: MARK, data: { from: MARK, text: MARK }, thread: { marks: [MARK] } };
  await addReply(platform, id, reply, { at: clock.now(), movedOn: false });
  await driver.sweep();
  await api.tests.save({ runId: first.id });
  const batch = await api.tests.run({ slug });
  await api.rehearsals.dryRun({ agent: slug, caseId: id });
  await driver.sweep();
  await driver.sweep();
  await api.tests.batch({ id: batch.id });

  // What only a browser or a stricter queue would have left.
  const [at, checkpoint] = [clock.now(), newId()];
  const { agentId } = await db.queue.findFirstOrThrow();
  const { connectionId } = await db.effect.findFirstOrThrow();
  const ofRun = { runId: first.id, createdAt: at };
  await db.checkpoint.create({
    data: { id: checkpoint, ownerId: first.id, sealed: platform.vault.seal(MARK, checkpoint), savedAt: at },
  });
  await db.evidence.create({ data: { ...ofRun, id: newId(), workspaceId, trouble: MARK, dom: Buffer.from(MARK) } });
  await db.lesson.create({
    data: { ...ofRun, id: newId(), agentId, connectionId, step: MARK, page: "", kind: "wait", number: 1, value: "9" },
  });
  const relearnt = { topic: `lessons:${agentId}`, text: `Learnt again, for the step: ${MARK}.`, link: "/agents" };
  await postNotice(platform, { ...relearnt, workspaceId, at });
  await db.refusedArrival.create({
    data: { id: newId(), triggerId, key: caseKey, title: MARK, data: "{}", files: "[]", reason: MARK, at },
  });

  const tablesOf = (columns: string[]) => [...new Set(columns.map((column) => column.split(".")[0]))].join(" ");
  expect(tablesOf(await columnsHolding(office, MARK))).toBe(
    "agent_tests audit_entries case_events case_mails cases checkpoints deliveries effects error_codes evidence files " +
      "findings firings idempotent_calls journal label_counts lessons memory_entries notices refused_arrivals " +
      "rehearsal_journal rehearsals requests runs test_tries webhook_deliveries",
  );
  const insights = await api.insights.get({});

  expect(await rest(`POST /cases/${id}/erase`, {}, { "idempotency-key": "erase" })).toMatchObject({
    status: 200,
    body: { title: "Erased case", key: null, status: "failed", erasedAt: expect.any(String) },
  });
  expect(await columnsHolding(office, MARK)).toEqual([]);
  await driver.sweep();
  expect(await columnsHolding(office, MARK)).toEqual([]);
  expect(await api.insights.get({})).toEqual(insights);
  expect(await db.auditEntry.findMany({ where: { action: "cases.erase" } })).toMatchObject([
    { actor: expect.stringContaining("Desk"), summary: "Erased a case", link: `/cases/${id}` },
  ]);

  // All of it can still be read, and none of it changed.
  const run = await office.runOf(id);
  expect(run).toMatchObject({ canRetry: false, failure: { code: "no_order", message: "Erased." } });
  expect((await api.runs.report({ id: run.id })).nextStep).toContain("erased");
  expect((await api.runs.list({ needsAttention: true })).items).toEqual([]);
  expect((await api.runs.export({})).csv).toContain("Erased case");
  expect(await api.cases.timeline({ id })).toMatchObject({
    events: [{ kind: "added" }, { kind: "erased" }],
    writes: [{ status: "applied", wontRepeat: true, sentence: "An erased write to Shop (send)" }],
  });
  for (const change of [
    () => api.cases.retry({ id }),
    () => api.runs.retry({ id: run.id }),
    () => api.cases.edit({ id, title: "Back" }),
    () => api.cases.comment({ id, text: "Hello" }),
    () => api.cases.attach({ id, ...file }),
    () => api.rehearsals.dryRun({ agent: slug, caseId: id }),
    () => api.cases.erase({ id }),
  ])
    await expect(change()).rejects.toMatchObject(refused(/has been erased/));
  expect(await postpone()).toMatchObject({ status: 409, body: { message: expect.stringContaining("was made") } });
  expect(await addReply(platform, id, { ...reply, key: "another" }, { at, movedOn: false })).toBe("erased");
  expect(await repliesTaken(platform, intakeQueueId, [reply.key, "another"])).toEqual(new Set([reply.key]));

  // Its key is still taken, by whichever way it comes.
  await arrive();
  expect(await api.cases.add({ slug, cases: [{ title: "Again", key: caseKey }] })).toEqual({
    items: [{ id, duplicate: true }],
  });
  const rows = `key\n${caseKey}\n`;
  expect((await rest(`POST /queues/${slug}/imports/preview?keyColumn=key`, rows)).body).toMatchObject({ toAdd: 0 });
  expect((await rest(`POST /queues/${slug}/imports?keyColumn=key`, rows)).body).toMatchObject({ added: 0 });
  expect(await db.case.count()).toBe(1);

  const sent = office.shop.requests.filter(({ path }) => path.includes("refunds")).length;
  office.script([payment], [send(`/refunds/${MARK}`, { to: "another" }, `${MARK}-1`)], [complete]);
  await office.start();
  expect(office.model.requests.slice(-2).map(({ lastResults }) => lastResults[0])).toEqual([
    { isError: false, text: expect.stringMatching(/already done for another case.*erased/) },
    { isError: true, text: expect.stringMatching(/already used.*erased/) },
  ]);
  expect(office.shop.requests.filter(({ path }) => path.includes("refunds"))).toHaveLength(sent);
});

test("erasing reaches what a routine's replay and its repair said of the case", async () => {
  const office = await recordedOffice(["o1", MARK], { agent: { repair: { mode: "review", attempts: 3 } } });
  await office.api.routines.save({ slug, code: ROUTINE, publish: true });
  office.shop.intercept = ({ path }) => path.includes("total") && { status: 200, body: { total: 1999 } };
  office.proposals.push(
    proposing(edited("order.cents;", "(order.cents ?? order.total) + 1;"), `For ${MARK}.`),
    proposing(edited("order.cents;", "order.cents ?? order.total;"), `The order of ${MARK} has a total.`),
  );
  office.clock.advance(1);
  await office.start(`total-${MARK}`);
  await office.driver.sweep();
  expect(await columnsHolding(office, MARK)).toEqual(
    expect.arrayContaining(["routine_work.attempts", "routines.note", "routines.report"]),
  );

  for (const { id } of await office.db.case.findMany({ where: { title: { contains: MARK } } }))
    await office.api.cases.erase({ id });
  expect(await columnsHolding(office, MARK)).toEqual([]);
  expect((await office.state()).repairs).toMatchObject([{ status: "in_review" }]);
});

test("a case is erased only by an admin, once it has ended and its writes have settled", async () => {
  const office = await openOffice({ config: CHECKS, script: [[refund()], [complete]] });
  const { api, driver } = office;
  const id = await office.add();
  await expect(api.cases.erase({ id })).rejects.toMatchObject(refused(/waiting to be worked/));
  office.shop.intercept = inTurn(undefined, "drop");
  office.script([refund(5)], [refund()], [complete]);
  await office.work();
  await expect(api.cases.erase({ id })).rejects.toMatchObject(refused(/run under way/));
  await office.stop(id);
  await expect(api.cases.erase({ id })).rejects.toMatchObject(refused(/whether one of this case's writes happened/));
  await office.pass(120);
  await expect(office.as({ role: "builder" }).cases.erase({ id })).rejects.toMatchObject({ code: "FORBIDDEN" });
  await api.cases.erase({ id });
  await driver.sweep();
  expect(JSON.parse((await office.db.tally.findFirstOrThrow()).facts).usd).toBeGreaterThan(0);

  // The erased refund is in the shop. It must not be taken for a later one like it that never arrived.
  office.shop.intercept = inTurn("drop");
  office.script([refund(5)], [complete]);
  const later = await office.start();
  await office.pass(120);
  expect(await office.openRequests(later)).toMatchObject([
    { kind: "unknown_outcome", description: expect.stringContaining("has been erased") },
  ]);
});

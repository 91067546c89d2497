import { expect, test } from "vitest";
import { addReply } from "~/server/cases/replies/add-reply";
import { applyRetention } from "~/server/retention/apply-retention";
import { call } from "../support/model-double";
import { complete, inTurn, lookUp, openOffice, refund } from "../support/office";

const DAY = 86_400;
const slug = "refunds";
const file = { name: "invoice.txt", mediaType: "text/plain", base64: btoa("An invoice.") };
const refused = (words: RegExp) => ({ message: expect.stringMatching(words) });

test("old journals and files go, every reader says so, and an old write is still not repeated", async () => {
  const office = await openOffice({
    agent: { limits: { steps: 2 } },
    script: [[refund(1999, "1042")], [lookUp()], [lookUp("7")], [complete]],
  });
  const { api, db, clock, driver, platform } = office;
  const id = await office.start({ files: [file] });
  expect(await office.retry(id)).toMatchObject({ origin: "continued" });
  await office.retry(id, "start");
  office.script([complete]);
  const done = await office.start({ files: [file] });
  const test = await api.tests.save({ runId: (await office.runOf(done)).id });
  await driver.sweep();
  const [{ id: fileId }] = (await api.cases.files({ id })).items;
  const run = await office.runOf(id);
  const kept = async () => [(await db.journalEntry.count()) > 0, await db.file.count()];
  const after = async (days: number) => {
    clock.advance(days * DAY);
    await driver.sweep();
    return kept();
  };

  expect(await after(2)).toEqual([true, 2]);
  await expect(api.workspace.update({ fileRetentionDays: 0 })).rejects.toMatchObject(refused(/whole number of days/));
  await api.workspace.update({ journalRetentionDays: 5, fileRetentionDays: 3 });
  expect(await db.auditEntry.findFirst({ where: { action: "workspace.update" } })).toMatchObject({
    summary: "Changed how long journals are kept and how long files are kept",
  });
  expect(await after(0.9)).toEqual([true, 2]);

  expect(await after(0.1)).toEqual([true, 0]);
  await expect(api.cases.file({ id, file: fileId })).rejects.toMatchObject(refused(/retention period/));
  await expect(api.tests.save({ runId: run.id })).rejects.toMatchObject(refused(/files have been removed/));
  expect((await api.runs.timeline({ id: run.id })).retryStartsOverBecause).toContain("files have been removed");
  expect(await db.testFile.findMany()).toMatchObject([{ testId: test.id, id: fileId }]);

  clock.advance(2 * DAY);
  const insights = await api.insights.get({});
  expect(await after(0)).toEqual([false, 0]);
  expect(await api.insights.get({})).toEqual(insights);
  expect(await api.runs.timeline({ id: run.id })).toMatchObject({
    items: [],
    journalRemovedAt: clock.now().toISOString(),
    writes: [{ reference: "1042", wontRepeat: true }],
  });
  expect(await api.runs.report({ id: run.id })).toMatchObject({ step: expect.stringContaining("removed") });
  expect((await api.runs.export({})).rows).toBe(4);
  await expect(api.tests.save({ runId: run.id })).rejects.toMatchObject(refused(/steps have been removed/));
  const [finding] = run.evaluation.findings;
  await expect(api.fixes.propose({ id: finding.id })).rejects.toMatchObject(refused(/steps have been removed/));
  await expect(api.routineWork.compile({ slug })).rejects.toMatchObject({ code: "CONFLICT" });

  office.script([refund(1999, "1042")], [complete]);
  expect(await office.retry(id, "failure")).toMatchObject({ origin: "started_over" });
  expect([await office.statusOf(id), office.told()[0].text]).toEqual([
    "completed",
    expect.stringMatching(/already done/),
  ]);
  await addReply(platform, done, { key: "m1", title: "Re", data: {} }, { at: clock.now(), movedOn: false });
  await driver.sweep();
  expect(await office.runOf(done)).toMatchObject({ number: 2, status: "completed", journalRemovedAt: null });
  expect(office.model.requests.at(-1).firstMessage).toContain("Removed 1 file");
  expect(office.written()).toHaveLength(1);

  // A case that was worked again comes due again.
  expect(await after(4)).toEqual([true, 0]);
  expect(await after(1)).toEqual([false, 0]);
});

test("a case keeps everything while a run, a person, a review or a dry run still needs it", async () => {
  const office = await openOffice({ agent: { limits: { steps: 1 } } });
  const { api, db, clock, platform } = office;
  const ask = call("ask_person", { question: "Which one?" });
  async function worked(title: string, ...script) {
    office.script(...script);
    return office.start({ title, files: [file] });
  }
  const continued = await worked("continued", [lookUp()], [complete]);
  await api.runs.retry({ id: (await office.runOf(continued)).id });
  await api.cases.postpone({ id: continued, until: new Date(clock.now().getTime() + 30 * DAY * 1000).toISOString() });
  await worked("postponed", [call("postpone_case", { reason: "Later.", seconds: 30 * DAY })]);
  office.shop.intercept = inTurn("drop");
  await office.stop(await worked("in doubt", [refund()]));
  const tried = await worked("in a dry run", [complete]);
  office.script([ask]);
  await api.rehearsals.dryRun({ agent: slug, caseId: tried });
  await office.work();
  await worked("ended", [complete]);
  await office.driver.sweep();
  await office.stop(await worked("unreviewed", [ask]));

  await api.workspace.update({ journalRetentionDays: 1, fileRetentionDays: 1 });
  clock.advance(2 * DAY);
  await Promise.all([applyRetention(platform), applyRetention(platform)]);
  await applyRetention(platform);
  const emptied = await db.case.findMany({
    where: { OR: [{ files: { none: {} } }, { runs: { some: { entries: { none: {} } } } }] },
  });
  expect(emptied.map(({ title }) => title)).toEqual(["ended"]);
});

test("a reply that a stopped case will never read does not keep it for ever, and its files get their full period", async () => {
  const office = await openOffice({ script: [[call("ask_person", { question: "Which one?" })]] });
  const { api, db, clock, platform, driver } = office;
  const id = await office.start();
  async function reply(key: string) {
    const files = [{ name: `${key}.txt`, mediaType: "text/plain", bytes: Buffer.from(key) }];
    await addReply(platform, id, { key, title: "Re", data: {}, files }, { at: clock.now(), movedOn: key === "late" });
  }
  async function keptAfter(days: number) {
    clock.advance(days * DAY);
    await driver.sweep();
    return [(await db.journalEntry.count()) > 0, await db.file.count()];
  }
  await api.workspace.update({ journalRetentionDays: 2, fileRetentionDays: 2 });

  await reply("unread");
  await office.stop(id);
  expect(await keptAfter(2)).toEqual([false, 0]);
  await reply("late");
  expect(await keptAfter(1)).toEqual([false, 1]);
  expect(await keptAfter(1)).toEqual([false, 0]);
});

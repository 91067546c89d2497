import { expect, test } from "vitest";
import { call } from "../support/model-double";
import { complete, openOffice } from "../support/office";

test("a search finds a case in every state, once, and a page at a time", async () => {
  const office = await openOffice({ script: [[call("complete_case", { summary: "Sent a new lamp." })]] });
  const byBoth = await office.start({ title: "Lamp, broken" });
  const byOutcome = await office.start({ title: "Desk" });
  const atWork = await office.add({ title: "Chair", key: "LAMP-3" });
  await office.driver.worker.admit((await office.queue()).id);
  const waiting = await office.add({ title: "A lamp" });

  const first = await office.api.runs.list({ search: "lamp", limit: 2 });
  const second = await office.api.runs.list({ search: "lamp", limit: 2, cursor: first.nextCursor });
  expect([...first.items, ...second.items].map(({ caseId }) => caseId)).toEqual([atWork, byOutcome, byBoth]);
  expect(await office.api.runs.count({ search: "lamp" })).toMatchObject({ total: 3, stop: 1 });
  expect((await office.api.cases.list({ search: "lamp" })).items.map(({ id }) => id)).toEqual([
    waiting,
    atWork,
    byBoth,
  ]);
});

test("counting stops at 10,000 runs, and what is rarer among them is still counted and found", async () => {
  const office = await openOffice({ script: [[call("fail_case", { reason: "No such order." })]] });
  const failed = await office.start();
  office.script([call("postpone_case", { reason: "Not yet.", seconds: 3600 })]);
  await office.start();
  office.script([call("ask_person", { question: "Which order?" })]);
  await office.start();
  office.script([complete]);
  const done = await office.start();
  await office.platform.pool.query(
    `insert into runs (id, workspace_id, case_id, queue_id, version_id, number, latest, origin, case_edits, status, admitted, created_at, ended_at)
     select ('ffffffff000070008000' || lpad(n::text, 12, '0'))::uuid, workspace_id, case_id, queue_id, version_id, n, false, origin, 0, status, false, created_at, ended_at
     from runs, generate_series(2, 10001) n where case_id = $1`,
    [done],
  );

  const counts = { total: 10_000, retry: 1, stop: 2, dismiss: 1, undismiss: 0, countedUpTo: 10_000 };
  expect(await office.api.runs.count({})).toEqual(counts);
  expect((await office.api.runs.list({ search: "no such" })).items).toMatchObject([{ caseId: failed }]);
});

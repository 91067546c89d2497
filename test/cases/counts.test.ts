import { expect, test } from "vitest";
import { foldCaseCounts } from "~/server/cases/case-counts";
import { call } from "../support/model-double";
import { complete, openOffice } from "../support/office";

test("a queue's counts and the labels on offer follow every change, folded or not", async () => {
  const office = await openOffice();
  const { api, db, platform } = office;
  await api.agents.create({ slug: "billing", name: "Billing", aop: "Complete the case.", connections: [] });
  await api.queues.create({ slug: "billing", agent: "billing" });
  await api.queues.update({ slug: "billing", paused: true });
  await api.agents.publishChanges({ slug: "refunds", handsOverTo: ["billing"] });

  async function expectExact(): Promise<void> {
    const cases = await db.case.findMany();
    for (const { id, counts } of (await api.queues.list({})).items) {
      for (const [status, count] of Object.entries(counts))
        expect(count, status).toBe(cases.filter((each) => each.queueId === id && each.status === status).length);
    }
    const labels = [...new Set(cases.flatMap((each) => each.labels))].sort();
    expect((await api.runs.filterChoices()).labels).toEqual(labels);
  }
  async function startWith(reply, more = {}): Promise<string> {
    office.script([reply]);
    const id = await office.start(more);
    await expectExact();
    return id;
  }

  const done = await startWith(complete, { key: "once", labels: ["vip", "mail"] });
  const failed = await startWith(call("fail_case", { reason: "No such order." }), { labels: ["vip"] });
  const asking = await startWith(call("ask_person", { question: "Which order?" }));
  await startWith(call("postpone_case", { reason: "Not yet.", seconds: 3600 }));
  await startWith(call("hand_over", { agent: "billing", note: "Yours." }));
  expect((await api.queues.get({ slug: "billing" })).counts.pending).toBe(1);

  const undone = platform.transaction(async (tx) => {
    await tx.db.case.updateMany({ data: { status: "stopped", labels: ["undone"] } });
    throw new Error("Undone");
  });
  await expect(undone).rejects.toThrow("Undone");
  for (const change of [
    () => office.add({ key: "once", labels: ["duplicate"] }),
    () => office.driver.sweep(),
    () => Promise.all([office.stop(asking), foldCaseCounts(platform), office.addMany(3), foldCaseCounts(platform)]),
    () => api.cases.edit({ id: done, labels: ["legal"] }),
    () => db.case.delete({ where: { id: failed } }),
    () => foldCaseCounts(platform),
  ]) {
    await change();
    await expectExact();
  }
  const { rows } = await platform.pool.query("select count(*)::int from case_counts group by queue_id, status");
  expect(new Set(rows.map(({ count }) => count))).toEqual(new Set([1]));
});

import { expect, test } from "vitest";
import { newId } from "~/server/platform/ids";
import { call, httpError } from "../support/model-double";
import { AOP, complete, lookUp, refund } from "../support/office";
import { slug, USUAL, withTests } from "./with-tests";

const giveUp = call("fail_case", { reason: "It cannot be done." });

test("tests are estimated, run several times, compared with the live version, and stopped", async () => {
  const office = await withTests();
  const { tests, run } = office;
  expect((await tests.estimate({ slug })).problem).toContain("no tests yet");
  const caseId = await office.start();
  await office.save(caseId);
  const { usd } = await office.db.run.findFirstOrThrow();
  const estimate = await tests.estimate({ slug, times: 5, compare: true });
  expect(estimate).toMatchObject({ tries: 10, problem: null, live: { version: 1 } });
  expect(estimate.usd / (10 * usd)).toBeCloseTo(1.1, 0);
  await office.editDraft({ model: "claude-opus-5-5", aop: `${AOP} Be brief.` });
  expect((await tests.estimate({ slug, times: 5 })).usd).toBeCloseTo(2 * estimate.draft.usd);
  await expect(run({ maxUsd: usd })).rejects.toThrow("would cost about $");

  let endings = 0;
  office.script(...USUAL.slice(0, 3), () => [endings++ < 2 ? giveUp : complete]);
  const flaky = await run({ times: 5 });
  expect(flaky).toMatchObject({
    status: "failed",
    tests: [{ draft: { verdict: "flaky", label: "Flaky: passed 3 of 5" } }],
  });
  expect(flaky.usd).toBeGreaterThan(0);

  office.script(USUAL[0], USUAL[1], ({ text }) => (text.includes("Be brief.") ? [giveUp] : USUAL[2]), USUAL[3]);
  expect((await run({ compare: true })).tests[0].comparison).toMatchObject({
    change: "broken",
    outcomes: { draft: "failed (unclassified)", live: "completed" },
    onlyDraft: [],
    onlyLive: [{ input: { path: "/notices" } }],
  });

  const asked = office.model.requests.length;
  const stopped = await tests.stop({ id: (await tests.run({ slug, times: 2 })).id });
  await office.work();
  expect(stopped).toMatchObject({ status: "stopped", tries: { ended: 2, of: 2 } });
  expect(office.model.requests).toHaveLength(asked);

  const batches = await office.db.testBatch.findMany({ omit: { id: true }, take: 1 });
  await office.db.testBatch.createMany({ data: Array.from({ length: 20 }, () => ({ ...batches[0], id: newId() })) });
  const latest = await tests.run({ slug });
  const { items } = await tests.batches({ slug });
  expect([items.length, items[0].id, await office.db.rehearsal.count()]).toEqual([20, latest.id, 1]);
});

test("a missing key or a spent budget is said first, and a routine needs neither", async () => {
  const office = await withTests({ script: [[lookUp()], [giveUp]] });
  const { tests, api } = office;
  const { id } = await office.save(await office.start(), { expectations: { outcome: "failed", failureCode: null } });
  expect((await office.tryWith(httpError(401))).problems).toEqual([expect.stringContaining("could not be tried")]);

  await api.workspace.update({ monthlyBudgetUsd: 0.000001 });
  await expect(tests.run({ slug })).rejects.toThrow("monthly model budget");
  office.platform.settings.modelKey = undefined;
  expect((await tests.estimate({ slug })).problem).toContain("no model key");

  await api.routines.save({ slug, code: 'tools.complete_case({ summary: "Nothing to do." });', publish: true });
  await tests.update({ id, expectations: { outcome: "completed" } });
  expect(await tests.estimate({ slug })).toMatchObject({ usd: 0, problem: null, draft: { performer: "routine" } });
  expect(await office.run()).toMatchObject({ status: "passed", usd: 0 });
});

test("an agent that requires tests publishes only what passed them as they now stand, by every path", async () => {
  const office = await withTests({ script: [[refund()], [complete]] });
  const { tests, run, editDraft } = office;
  const { agents, library } = office.api;
  await library.create({ slug: "tone", name: "Tone", kind: "snippet", text: "Be kind." });
  const aop = `${AOP} Keep to @tone.`;
  const revision = await editDraft({ aop });
  const refusedWith = (words: string) =>
    expect(agents.publish({ slug, revision })).rejects.toMatchObject({
      code: "CONFLICT",
      message: expect.stringContaining(words),
    });

  await tests.require({ slug, required: true });
  await refusedWith("no tests yet");
  const { id } = await office.save(await office.start(), { name: "Refund" });
  await refusedWith("“Refund” has not been run");
  await tests.run({ slug });
  await refusedWith("still running");
  await office.work();
  await tests.update({ id, name: "A refund" });
  await tests.stop({ id: (await tests.run({ slug })).id });
  expect(await tests.gate({ slug })).toMatchObject({ required: true, status: "passed", canPublish: true });

  const untested = "requires passing tests";
  await expect(agents.publishChanges({ slug, aop, memory: true })).rejects.toThrow(untested);
  await expect(agents.publishChanges({ slug, requireTests: false })).rejects.toThrow("requireTests");
  await expect(agents.import({ slug, markdown: "Complete it.", publish: true, revision })).rejects.toThrow(untested);
  expect(await agents.get({ slug })).toMatchObject({ version: 1, draft: { aop }, requireTests: true });

  await library.edit({ slug: "tone", revision: 1, text: "Be curt." });
  await refusedWith("has not been run");
  await run();
  await tests.update({ id, expectations: { approval: "asked" } });
  await refusedWith("has not been run");
  await run();
  await refusedWith("“A refund” did not pass");
  await tests.update({ id, expectations: { approval: "either" } });
  await run();
  expect(await agents.publish({ slug, revision })).toMatchObject({ number: 2 });

  await tests.require({ slug, required: false });
  await agents.publishChanges({ slug, memory: true });
  expect(
    await office.db.auditEntry.findMany({ where: { action: "tests.require" }, orderBy: { id: "asc" } }),
  ).toMatchObject([
    { summary: "Required passing tests to publish", target: "Refunds" },
    { summary: "Allowed publishing without passing tests" },
  ]);
});

import { expect, test } from "vitest";
import { rollUp } from "~/server/insights/roll-up";
import { call, type turns } from "../support/model-double";
import { CHECKS, complete, inTurn, lookUp, type Office, openOffice, refund } from "../support/office";

const giveUp = call("fail_case", { reason: "No such order." });
const ask = call("ask_person", { question: "Which order?" });
const DAY = 86_400;

type Whose = { agent?: string; version?: number };

async function totals({ api, driver }: Office, whose: Whose = {}) {
  await driver.sweep();
  return (await api.insights.get(whose)).total;
}

/** "title#number" of each run that a figure leads to. */
async function behind({ api }: Office, figure: string, more: object = {}) {
  const { items } = await api.runs.list({ figure, ...more });
  return items.map(({ caseTitle, number }) => `${caseTitle}#${number}`).sort();
}

test("the figures are those of the runs, lead to them, and outlive them", async () => {
  const office = await openOffice({ config: CHECKS, agent: { retry: { attempts: 2 } } });
  const start = (title: string, ...script: Parameters<typeof turns>) => {
    office.script(...script);
    return office.start({ title });
  };
  office.shop.intercept = inTurn({ status: 503 });
  await start("slow", [lookUp()], [complete]);
  await office.pass(10);
  office.shop.intercept = ({ method }) => method === "POST" && "apply_and_drop";
  await start("lost", [refund()], [refund()], [complete]);
  await office.pass(10);
  const crashes = inTurn(true);
  office.driver.crashAt = (point) => point === "after_commit" && crashes() === true;
  await start("crashed", [complete]);
  const asking = await start("asked", [ask], [complete]);
  await office.pass(3600);
  await office.answer(asking, "answer", { text: "1042" });
  const stopped = await start("stopped", [ask]);
  await office.stop(stopped);
  const putOff = await start("put off", [call("postpone_case", { reason: "Later.", seconds: DAY })]);
  const retried = await start("retried", [giveUp]);
  expect((await totals(office)).outcomes).toMatchObject({ completed: 4, stopped: 1, postponed: 1, failed: 1 });

  await office.stop(putOff);
  office.script([complete]);
  await office.retry(retried);
  await Promise.all([rollUp(office.platform), rollUp(office.platform)]);
  const total = await totals(office);
  const { _sum: spent } = await office.db.run.aggregate({ _sum: { usd: true } });
  expect(spent.usd).toBeGreaterThan(0);
  expect(total).toMatchObject({
    cases: 7,
    outcomes: { completed: 5, stopped: 2, postponed: 0, failed: 0 },
    unattendedShare: 3 / 7,
    timeToFinish: { cases: 5 },
    timeWaiting: { cases: 2, medianMs: 0 },
    usdPerCase: expect.closeTo(Number(spent.usd) / 7, 9),
    duplicatesPrevented: 1,
    failures: [{ code: "unclassified", runs: 1 }],
    recoveries: ["backoff", "lost_reply", "person_retry", "takeover"].map((kind) => ({ kind, tried: 1, worked: 1 })),
  });
  for (const { p90Ms } of [total.timeToFinish, total.timeWaiting]) expect(Number(p90Ms) / 3_600_000).toBeCloseTo(1, 1);

  const expected = {
    "outcome:failed": [],
    "outcome:stopped": ["put off#1", "stopped#1"],
    "failure:unclassified": ["retried#1"],
    unattended: ["crashed#1", "lost#1", "slow#1"],
    waited: ["asked#1", "stopped#1"],
    "recovered:person_retry": ["retried#2"],
    duplicates: ["lost#1"],
  };
  for (const [figure, runs] of Object.entries(expected)) expect(await behind(office, figure), figure).toEqual(runs);

  await office.db.journalEntry.deleteMany();
  expect(await behind(office, "cases")).toHaveLength(7);
  await office.db.run.deleteMany();
  expect(await totals(office)).toEqual(total);
});

test("a case counts once for the workspace and for each agent and version that worked it, on the viewer's day", async () => {
  const office = await openOffice({ script: [[giveUp]] });
  const { api, clock } = office;
  clock.advance((Date.parse("2041-03-04T18:10:00Z") - clock.now().getTime()) / 1000);
  const id = await office.start({ title: "case" });
  await totals(office);

  await api.agents.create({ slug: "billing", name: "Billing", aop: "Complete the case." });
  await api.queues.create({ slug: "billing", agent: "billing" });
  await api.agents.publishChanges({ slug: "refunds", handsOverTo: ["billing"] });
  const replies = inTurn([call("hand_over", { agent: "billing", note: "Yours." })], [complete]);
  office.script(() => replies() ?? []);
  clock.advance(600);
  await office.retry(id);

  const outcomes = async (whose: Whose) => {
    const [outcome, ...others] = Object.entries((await totals(office, whose)).outcomes).filter(([, cases]) => cases);
    return [outcome, others, await behind(office, "cases", whose)].flat(2);
  };
  expect(await outcomes({})).toEqual(["completed", 1, "case#3"]);
  expect(await outcomes({ agent: "billing" })).toEqual(["completed", 1, "case#3"]);
  expect(await outcomes({ agent: "refunds" })).toEqual(["handed_over", 1, "case#2"]);
  expect(await outcomes({ agent: "refunds", version: 1 })).toEqual(["failed", 1, "case#1"]);
  expect((await api.insights.versions({ agent: "refunds" })).items).toMatchObject([
    { version: 1, outcomes: { failed: 1 } },
    { version: 2, outcomes: { handed_over: 1 } },
  ]);

  // Midnight in Kathmandu came between the failure and the retry.
  const period = { from: "2041-03-04", to: "2041-03-05", timeZone: "Asia/Kathmandu" };
  clock.advance(DAY);
  const { series } = await api.insights.get(period);
  expect(series.map(({ cases }) => cases)).toEqual([0, 1]);
  const first = { endedSince: series[0].since, endedBefore: series[0].before };
  expect([await behind(office, "cases", first), await behind(office, "failure:unclassified", first)]).toEqual([
    [],
    ["case#1"],
  ]);
  expect(await api.insights.get({ ...period, from: "2041-03-06", to: "2041-03-06" })).toMatchObject({
    total: { cases: 0, unattendedShare: null },
    previous: { cases: 1 },
  });
  const year = await api.insights.get({ from: "2040-03-08", to: "2041-03-06" });
  expect([year.step, year.series[0].to, year.series.at(-1)]).toMatchObject([
    "week",
    "2040-03-11",
    { from: "2041-03-04", cases: 1 },
  ]);

  for (const [query, problem] of [
    [{ from: "2041-03-06", to: "2041-03-05" }, "cannot begin after it ends"],
    [{ from: "2030-01-01" }, "two years at most"],
    [{ timeZone: "Mars/Olympus" }, "timeZone: must be the name of a time zone"],
    [{ version: 1 }, "whose version"],
    [{ agent: "refunds", version: 3 }, "no version 3"],
  ] as const)
    await expect(api.insights.get(query)).rejects.toThrow(problem);
  await expect(behind(office, "best")).rejects.toThrow("figure: must be a figure of Insights");
});

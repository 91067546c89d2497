import { describe, expect, test } from "vitest";
import { sql } from "~/server/platform/sql";
import { crashAtEachPoint } from "../support/crash-everywhere";
import { call } from "../support/model-double";
import { CHECKS, complete, lookUp, notify, openOffice, orderOf, refund } from "../support/office";

const ask = call("ask_person", { question: "Go?" });

test.each([
  ["a look-up", CHECKS],
  ["an idempotency key", { idempotencyHeader: "Idempotency-Key" }],
])(
  "a crash at each point of a run in turn doubles nothing and loses nothing, with %s",
  async (_, config) => {
    const office = await openOffice({ config });
    office.model.script = (conversation) => {
      const order = orderOf(conversation);
      return [
        [lookUp(order)],
        [refund(1999, order, order), call("add_note", { text: "Refunded." })],
        [notify("Done.", order)],
        [complete],
      ][conversation.turn];
    };
    const { cases, crashedAt } = await crashAtEachPoint(office);
    expect(crashedAt.size).toBe(7);
    expect((await office.queue()).counts.completed).toBe(cases);
    const written = office.shop.writes.map(({ path, body }) => `${path} ${body.order}`);
    expect([
      written.length,
      new Set(written).size,
      await office.db.caseEvent.count({ where: { kind: "note" } }),
    ]).toEqual([cases * 2, cases * 2, cases]);
  },
  120_000,
);

describe("a worker that was declared dead", () => {
  test("stores nothing of a reply that it gets afterwards, and sends nothing", async () => {
    const office = await openOffice();
    office.script(async () => {
      office.script([complete]);
      await office.driver.replaceWorker();
      return [refund()];
    });
    const id = await office.start();
    expect([await office.statusOf(id), office.shop.requests]).toEqual(["completed", []]);
    expect((await office.timelineOf(id)).map(({ type }) => type)).toEqual(["started", "remark", "ended"]);
  });

  test("does not record its write's reply, which is then looked up", async () => {
    const office = await openOffice({ config: CHECKS, script: [[refund()], [complete]] });
    office.shop.intercept = async ({ method }) => void (method === "POST" && (await office.driver.replaceWorker()));
    await office.start();
    expect([office.written().length, await office.db.effect.findFirst()]).toMatchObject([
      1,
      { status: "applied", note: expect.stringContaining("found it") },
    ]);
  });
});

describe("a case that keeps killing its worker", () => {
  test("fails as crash_loop at the fifth, and a person can retry it", async () => {
    const office = await openOffice({ script: [[lookUp()], [complete]] });
    office.driver.crashAt = (point) => point === "after_call";
    const id = await office.start();
    expect([await office.failureOf(id), office.driver.crashes]).toMatchObject([
      { class: "integrity", code: "crash_loop" },
      5,
    ]);
    office.driver.crashAt = undefined;
    await office.retry(id);
    expect(await office.statusOf(id)).toBe("completed");
  });

  test("is not one that gets a step further each time", async () => {
    const office = await openOffice({ script: [...[1, 2, 3, 4, 5, 6, 7].map((n) => [lookUp(`o${n}`)]), [complete]] });
    let commits = 0;
    office.driver.crashAt = (point) => point === "after_commit" && ++commits % 2 === 0;
    expect(await office.statusOf(await office.start())).toBe("completed");
    expect(office.driver.crashes).toBeGreaterThan(5);
  });

  test("resumes apart from the other suspects", async () => {
    const office = await openOffice();
    await office.addMany(3);
    await office.driver.round();
    await office.db.run.updateMany({ data: { interruptions: 2 } });
    const running = [];
    office.script(async () => running.push((await office.queue()).counts.running) && [complete]);
    await office.pass(10);
    expect(running).toEqual([1, 1, 1]);
  });
});

test("a chore that fails is reported, and the rest of the sweep is still done", async () => {
  const office = await openOffice({ script: [[complete]] });
  await office.start();
  const { pool } = office.platform;
  await pool.query("alter table triggers rename to unreachable");
  try {
    await expect(office.driver.sweep()).rejects.toThrow("triggers");
  } finally {
    await pool.query("alter table unreachable rename to triggers");
  }
  expect(await office.db.tally.findMany()).toMatchObject([{ due: false }]);
});

test("a sweep finds the case, the run and the write whose jobs were lost", async () => {
  const office = await openOffice({ config: CHECKS, script: [[refund()], [complete]] });
  const losing = async (name: string) => {
    office.driver.deliveries = (job) => (job.name === name ? 0 : 1);
    await office.work();
    office.driver.deliveries = () => 1;
  };
  for (const name of ["admit", "wake"]) {
    const id = await office.add();
    await losing(name);
    expect(await office.statusOf(id)).toBe("pending");
    await office.driver.sweep();
    expect(await office.statusOf(id)).toBe("completed");
  }

  office.script([notify()]);
  const id = await office.add();
  office.shop.intercept = async ({ method }) => method === "POST" && (await office.stop(id)) && "apply_and_drop";
  await losing("settle");
  expect((await office.api.cases.timeline({ id })).writes).toMatchObject([{ status: "unknown" }]);
  await office.driver.sweep();
  expect((await office.api.cases.timeline({ id })).writes).toMatchObject([{ status: "applied" }]);
});

test.each([
  ["a gap", (runId) => sql`delete from journal where run_id = ${runId} and seq = 2`],
  ["a lost ending", (runId) => sql`update runs set journal_length = journal_length + 1 where id = ${runId}`],
  ["a stray entry", (runId) => sql`insert into journal values (${runId}, now(), 50, '{}')`],
  [
    "an entry that is not JSON",
    (runId) => sql`update journal set body = 'garbage' where run_id = ${runId} and seq = 3`,
  ],
  [
    "an entry out of place",
    (runId) =>
      sql`update journal set body = '{"kind":"sending","call":7,"effectId":"x"}' where run_id = ${runId} and seq = 3`,
  ],
])("a journal with %s fails that run alone, and a retry repeats no write", async (_, damage) => {
  const office = await openOffice({ script: [[refund()], [ask], [complete]] });
  const [damaged, sound] = [await office.start(), await office.start()];
  await office.platform.query(damage((await office.runOf(damaged)).id));
  for (const id of [damaged, sound]) await office.answer(id, "answer", { text: "Go." });
  expect([await office.failureOf(damaged), await office.statusOf(sound)]).toMatchObject([
    { class: "integrity", code: "journal_corrupt" },
    "completed",
  ]);
  expect((await office.timelineOf(damaged)).at(-1)).toMatchObject({ type: "ended" });
  await office.retry(damaged);
  expect([await office.statusOf(damaged), office.written().length]).toEqual(["needs_input", 2]);
});

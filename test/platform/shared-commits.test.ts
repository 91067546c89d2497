import { expect, onTestFinished, test } from "vitest";
import { isUniqueViolation, openDatabase } from "~/server/platform/database";
import { createLog } from "~/server/platform/log";
import { sql } from "~/server/platform/sql";
import { freshDatabase } from "../support/database";

async function setUp() {
  const database = openDatabase(await freshDatabase(), createLog("silent"));
  onTestFinished(() => database.close());
  await database.pool.query(`
    create table marks (n int primary key, late int unique deferrable initially deferred, count int default 0)`);
  const mark = (n, late = null) =>
    database.shared.query(sql`insert into marks (n, late) values (${n}, ${late}) returning n, xmin::text as commit`);
  const marks = async () => (await database.query(sql`select n from marks order by n`)).map(({ n }) => n);
  return { database, mark, marks };
}

test("statements made together share one commit, and each gets its own rows", async () => {
  const { mark, marks } = await setUp();
  const rows = (await Promise.all([3, 1, 2].map((n) => mark(n)))).flat();
  expect(rows.map(({ n }) => n)).toEqual([3, 1, 2]);
  expect(new Set(rows.map(({ commit }) => commit)).size).toBe(1);
  expect(await marks()).toEqual([1, 2, 3]);
});

test("a statement that fails takes no neighbour with it, and none is made twice", async () => {
  const { database, mark, marks } = await setUp();
  await mark(1);
  const count = () => database.shared.query(sql`update marks set count = count + 1 where n = 1 returning count`);
  const unseen = () => database.shared.query(sql`select 'first used after the failure' as text`);
  const [counted, clashed, added, read] = await Promise.allSettled([count(), mark(1), mark(2), unseen()]);
  expect(isUniqueViolation(clashed.reason)).toBe(true);
  expect([counted.value, added.value[0].n, read.value.length]).toEqual([[{ count: 1 }], 2, 1]);
  expect(await Promise.all([unseen(), count(), marks()])).toEqual([read.value, [{ count: 2 }], [1, 2]]);
});

test("nobody is told of success unless the commit itself succeeded", async () => {
  const { mark, marks } = await setUp();
  const outcomes = await Promise.allSettled([mark(1, 7), mark(2, 7)]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await marks()).toEqual([]);
});

test("a statement that waits for a lock holds up no neighbour", async () => {
  const { database, mark } = await setUp();
  await mark(1);
  const holder = await database.pool.connect();
  await holder.query("set idle_in_transaction_session_timeout = 0; begin; update marks set count = 10");
  const blocked = database.shared.query(sql`update marks set count = count + 1 where n = 1 returning count`);
  expect(await mark(2)).toMatchObject([{ n: 2 }]);
  await holder.query("commit").finally(() => holder.release());
  expect(await blocked).toEqual([{ count: 11 }]);
});

test("when the connection is lost, no statement of the batch is made again", async () => {
  const { database, mark, marks } = await setUp();
  const cut = () => database.shared.query(sql`select pg_terminate_backend(pg_backend_pid())`);
  const outcomes = await Promise.allSettled([mark(1), cut(), mark(2)]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
  await mark(3);
  expect(await marks()).toEqual([3]);
});

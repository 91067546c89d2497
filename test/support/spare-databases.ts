// A new database costs more than most tests do: Postgres copies it, and each connection and Prisma start with cold
// caches. So one test's database is emptied and lent to the next, unless there is any doubt that it is as new.
import { type Database, openDatabase } from "~/server/platform/database";
import { createLog } from "~/server/platform/log";
import { freshDatabase } from "./database";

interface Spare {
  url: string;
  database: Database;
}

const PREPARE = `
  create schema lending;
  create table lending.alterations ();
  create function lending.note() returns event_trigger language plpgsql as
    $$ begin insert into lending.alterations default values; end $$;
  create event trigger note_alteration on ddl_command_end execute function lending.note()`;

const USED_TABLES = `
  select oid::regclass::text as name from pg_class
  where relkind = 'r' and relnamespace::regnamespace::text in ('public', 'graphile_worker')
    and relname not like '%migrations' and pg_relation_size(oid) > 0`;

const STATE = `
  select exists (select from lending.alterations) as altered, count(*)::int as connections,
    current_setting('server_version_num')::int as version
  from pg_stat_activity where datname = current_database()`;

const spares: Spare[] = [];
const shared = new Set<string>();

async function makeSpare(): Promise<Spare> {
  const url = await freshDatabase();
  const database = openDatabase(url, createLog("silent"));
  await database.pool.query(PREPARE);
  return { url, database };
}

/** False if it cannot be made as new: a test has altered its schema, or something else is connected to it. */
async function empty({ url, database: { pool } }: Spare): Promise<boolean> {
  const [{ altered, connections, version }] = (await pool.query(STATE)).rows;
  if (shared.has(url) || altered || connections > pool.totalCount) return false;
  const used = (await pool.query(USED_TABLES)).rows;
  if (used.length === 0) return true;
  // As a replica, Postgres checks no foreign key, so the order does not matter.
  const deletes = used.map(({ name }) => `delete from ${name};`).join("");
  await pool.query(`set local session_replication_role = replica; ${deletes}`);
  // With no pages and no statistics left, rows lie and queries are planned as in a new table. TRUNCATE is far slower.
  const names = used.map(({ name }) => name);
  await pool.query(`vacuum (process_toast false${version >= 160_000 ? ", skip_database_stats" : ""}) ${names.join()}`);
  await pool.query("update pg_class set reltuples = -1 where oid = any($1::regclass[])", [names]);
  return (await pool.query(USED_TABLES)).rowCount === 0;
}

async function takeSpare(): Promise<Spare> {
  for (let spare = spares.pop(); spare; spare = spares.pop()) {
    if (await empty(spare)) return spare;
    await spare.database.close();
  }
  return makeSpare();
}

export const spareUrls = () => spares.map(({ url }) => url);

/** Says that a second platform uses this database, so that it is never lent again. */
export function share(url: string): void {
  shared.add(url);
}

/** An empty, migrated database. Once closed it refuses all work, so nothing that a test leaves running reaches the next. */
export async function borrowDatabase(): Promise<Spare> {
  const spare = await takeSpare();
  const { database } = spare;
  let [closed, underWay] = [false, 0];

  async function whileLent<T>(work: () => Promise<T>): Promise<T> {
    if (closed) throw new Error("This test's database has been closed.");
    underWay++;
    try {
      return await work();
    } finally {
      underWay--;
    }
  }

  const guardedQuery = (text: string, values?: unknown[]) => whileLent(() => database.pool.query(text, values));
  const prisma = database.prisma.$extends({
    query: { $allOperations: ({ args, query }) => whileLent(() => query(args)) },
  });
  return {
    url: spare.url,
    database: {
      db: prisma,
      prisma,
      pool: { query: guardedQuery } as Database["pool"],
      query: (statement) => whileLent(() => database.query(statement)),
      shared: { query: (statement) => whileLent(() => database.shared.query(statement)) },
      transaction: (work, limit) => whileLent(() => database.transaction(work, limit)),
      async close() {
        closed = true;
        if (underWay === 0) spares.push(spare);
        else await database.close();
      },
    },
  };
}

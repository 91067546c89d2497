import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import pg from "pg";
import { messageOf, StartupProblem } from "./errors";
import { projectRoot } from "./project-root";

export const migrationsFolder = path.join(projectRoot, "prisma/migrations");

/** The lock and the table are Prisma's own, so its command line agrees about what has been applied. */
export const PRISMA_LOCK = 72_707_369;
const CREATE_HISTORY = `
  create table if not exists _prisma_migrations (
    id varchar(36) primary key,
    checksum varchar(64) not null,
    finished_at timestamptz,
    migration_name varchar(255) not null,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz not null default now(),
    applied_steps_count integer not null default 0)`;

export interface Applied {
  name: string;
  checksum: string;
}

export interface Migration extends Applied {
  script: string;
}

export function readMigrations(folder = migrationsFolder): Migration[] {
  const names = fs.readdirSync(folder).filter((name) => fs.existsSync(path.join(folder, name, "migration.sql")));
  return names.sort().map((name) => {
    const script = fs.readFileSync(path.join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    return { name, script, checksum: createHash("sha256").update(script).digest("hex") };
  });
}

/** The migrations that a database has had, oldest first. It refuses one that this release does not know. */
export async function appliedTo(client: pg.ClientBase, migrations = readMigrations()): Promise<Applied[]> {
  const history = await client.query("select 1 where to_regclass('_prisma_migrations') is not null");
  if (history.rowCount === 0) return [];
  const { rows: applied } = await client.query<Applied>(
    `select migration_name as name, checksum from _prisma_migrations
     where finished_at is not null order by migration_name collate "C"`,
  );
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new StartupProblem(`A newer Casework has migrated this database (${name}), so upgrade this one too.`);
    }
    if (known.checksum !== checksum) {
      throw new StartupProblem(`The migration ${name} was edited after this database applied it, so restore its file.`);
    }
  }
  return applied;
}

async function stillToApply(client: pg.PoolClient, migrations: Migration[]): Promise<Migration[]> {
  const applied = await appliedTo(client, migrations);
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}

async function apply(client: pg.PoolClient, { name, script, checksum }: Migration): Promise<void> {
  await client.query("begin");
  await client.query(script).catch((error) => {
    throw new StartupProblem(`The migration ${name} failed and was undone: ${messageOf(error)}.`);
  });
  await client.query(
    `insert into _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     values ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
  await client.query("commit");
}

/** Brings the database up to date, beside any other process that does the same. Returns the names that it applied. */
export async function migrate(url: string, migrations = readMigrations()): Promise<string[]> {
  const pool = new pg.Pool({ connectionString: url, max: 2 });
  // A lost connection also fails the query that is using it, which is where it is reported.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  const client = await pool.connect();
  try {
    const behind = (await stillToApply(client, migrations)).length > 0;
    if (behind) await client.query("select pg_advisory_lock($1)", [PRISMA_LOCK]);
    // First, so that a database with all of our migrations is sure to have the job queue as well.
    await runMigrations({ pgPool: pool, logger: new Logger(() => () => {}) });
    if (!behind) return [];

    await client.query(CREATE_HISTORY);
    const pending = await stillToApply(client, migrations);
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  } finally {
    // Ending the session releases the lock, and undoes a migration that failed.
    client.release(true);
    await pool.end();
  }
}

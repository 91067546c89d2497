import type pg from "pg";
import { messageOf, StartupProblem } from "~/server/platform/errors";
import { refuseWhileWorking } from "~/server/platform/live-workers";
import { appliedTo, migrate } from "~/server/platform/migrate";
import { withClient } from "~/server/platform/with-client";
import { listTables, nameOf, prepareForCopy } from "./catalogue";
import type { CheckedBackup } from "./check-backup";
import type { Header, Table } from "./format";
import { holdWork } from "./hold-work";
import { loadTables } from "./load-tables";

/** What a Casework leaves that was started and never used. */
const NOT_DATA = ["secret_check", "rate_limits", "attempts", "verifications"];

const HOW_TO_EMPTY = "restore into a new database or a new data folder";

/** Those of the backup's tables that the database has. */
async function tablesIn(client: pg.Client, header: Header): Promise<Table[]> {
  const present = new Set((await listTables(client)).map(({ name }) => name));
  return header.tables.filter(({ name }) => present.has(name));
}

async function refuseData(client: pg.Client, tables: Table[]): Promise<void> {
  for (const table of tables.filter(({ name }) => !NOT_DATA.includes(name))) {
    const { rowCount } = await client.query(`select from ${nameOf(table)} limit 1`);
    if (rowCount) throw new StartupProblem(`This database already has data (${table.name}), so ${HOW_TO_EMPTY}.`);
  }
}

async function refuseUsedDatabase(client: pg.Client, { header, migrations }: CheckedBackup): Promise<void> {
  const applied = await appliedTo(client, migrations);
  if (applied.length > 0) await refuseWhileWorking(client);
  await refuseData(client, await tablesIn(client, header));
  if (applied.length > header.migrations.length)
    throw new StartupProblem(`This database is set up for a later release than the backup's, so ${HOW_TO_EMPTY}.`);
}

/** One transaction. If it throws, the end of the session undoes it. */
async function load(client: pg.Client, { file, header, nothingRanSince }: CheckedBackup): Promise<Table[]> {
  await prepareForCopy(client);
  await client.query("begin");
  const tables = await tablesIn(client, header);
  // Asked again under the locks, since a Casework may have started meanwhile.
  await client.query(`lock table ${tables.map(nameOf).join(", ")}`);
  await refuseWhileWorking(client);
  await refuseData(client, tables);
  for (const table of tables.filter(({ name }) => NOT_DATA.includes(name)))
    await client.query(`delete from ${nameOf(table)}`);
  await loadTables(client, file, tables);
  if (!nothingRanSince) await holdWork(client, header.madeAt);
  await client.query("commit");
  return tables;
}

/**
 * Migrates an empty database to the backup's schema, loads the rows, and migrates on to this release's.
 * Returns the names of the tables that it left out, because Casework's migrations do not make them.
 */
export async function restoreBackup(url: string, backup: CheckedBackup): Promise<{ leftOut: string[] }> {
  const { header, migrations } = backup;
  let loaded: Table[];
  try {
    await withClient(url, (client) => refuseUsedDatabase(client, backup));
    await migrate(url, migrations.slice(0, header.migrations.length));
    loaded = await withClient(url, (client) => load(client, backup));
  } catch (error) {
    if (error instanceof StartupProblem) throw error;
    throw new StartupProblem(`The restore failed (${messageOf(error)}), so mend that and run it again.`);
  }
  await migrate(url, migrations);
  return { leftOut: header.tables.filter((table) => !loaded.includes(table)).map(({ name }) => name) };
}

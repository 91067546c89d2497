import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copy from "pg-copy-streams";
import { messageOf, StartupProblem } from "~/server/platform/errors";
import { countLiveWorkers } from "~/server/platform/live-workers";
import { appliedTo, type Migration, PRISMA_LOCK, readMigrations } from "~/server/platform/migrate";
import { renameDurably } from "~/server/platform/private-file";
import { readCheck } from "~/server/platform/secret";
import { version } from "~/server/platform/version";
import { withClient } from "~/server/platform/with-client";
import { listTables, prepareForCopy, withColumns } from "./catalogue";
import { FORMAT, FORMAT_VERSION, type Header } from "./format";
import { readBackup } from "./read-backup";

/** Begins the transaction whose snapshot every table is then read from. */
async function takeSnapshot(client: pg.Client, known: Migration[]): Promise<Header> {
  await prepareForCopy(client);
  // A migration that rewrote a table would make it look empty to an older snapshot. This has migrations wait.
  await client.query("select pg_advisory_lock_shared($1)", [PRISMA_LOCK]);
  await client.query("begin isolation level repeatable read read only");
  const { rows } = await client.query("select now()");
  const migrations = await appliedTo(client, known);
  if (migrations.length === 0)
    throw new StartupProblem("Casework has never used this database, so check DATABASE_URL.");
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    casework: version,
    madeAt: rows[0].now.toISOString(),
    working: (await countLiveWorkers(client)) > 0,
    migrations,
    secretCheck: (await readCheck(client)) ?? null,
    tables: await listTables(client),
  };
}

async function* contents(client: pg.Client, header: Header): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of header.tables) {
    const rows: AsyncIterable<Buffer> = client.query(copy.to(`copy ${withColumns(table)} to stdout`));
    for await (const piece of rows) yield Buffer.concat([Buffer.from(`${piece.length}\n`), piece]);
    yield "0\n";
  }
  // COPY's stream ends before Postgres has had its last word, which this waits for.
  await client.query("commit");
}

async function refuseToReplaceOtherFiles(file: string): Promise<void> {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return;
  if (stats.isFile() && (stats.size === 0 || (await readBackup(file, (reader) => reader.header()).catch(() => false))))
    return;
  throw new StartupProblem(`${file} exists and is not a backup, so choose another name.`);
}

/** Writes the database, as it is at one moment, to a file that only its owner can read: whole, or not at all. */
export async function makeBackup(
  url: string,
  file: string,
  { signal, migrations = readMigrations() }: { signal?: AbortSignal; migrations?: Migration[] } = {},
): Promise<Header> {
  const draft = `${file}.${randomBytes(4).toString("hex")}.draft`;
  try {
    await refuseToReplaceOtherFiles(file);
    return await withClient(url, async (client) => {
      const header = await takeSnapshot(client, migrations);
      const output = fs.createWriteStream(draft, { fd: fs.openSync(draft, "wx", 0o600), flush: true });
      try {
        await pipeline(contents(client, header), createGzip({ level: 3 }), output, { signal });
      } catch (error) {
        // In mid-COPY nothing reads the socket, so it would never be seen to close.
        client.connection.stream.destroy();
        throw error;
      }
      renameDurably(draft, file);
      return header;
    });
  } catch (error) {
    fs.rmSync(draft, { force: true });
    if (error instanceof StartupProblem) throw error;
    throw new StartupProblem(`No backup was written to ${file} (${signal?.aborted ? "stopped" : messageOf(error)}).`);
  }
}

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { startEmbeddedPostgres } from "~/server/platform/embedded-postgres";
import { clusterFiles } from "~/server/platform/embedded-postgres-cluster";
import { withClient } from "~/server/platform/with-client";
import { cpuMsOf } from "./process-usage";

export interface Postgres {
  version: string;
  logFile: string;
  /** Gives `work` the address of an empty database, which is dropped afterwards. */
  withDatabase<T>(work: (url: string) => Promise<T>): Promise<T>;
  cpuMs(): number;
  stop(): Promise<void>;
}

/** The first column of the first row. */
export function firstValue(url: string, statement: string): Promise<string> {
  return withClient(url, async (client) =>
    String((await client.query({ text: statement, rowMode: "array" })).rows[0]?.[0]),
  );
}

/** The embedded Postgres as a user gets it, with every commit flushed, in a folder that goes when it stops. */
export async function startPostgres(): Promise<Postgres> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "casework-bench-"));
  const server = await startEmbeddedPostgres(folder);
  const { cluster, logFile } = clusterFiles(folder);
  const pid = Number.parseInt(fs.readFileSync(path.join(cluster, "postmaster.pid"), "utf8"), 10);
  let databases = 0;

  return {
    version: await firstValue(server.url, "select split_part(current_setting('server_version'), ' ', 1)"),
    logFile,
    async withDatabase(work) {
      const name = `bench_${++databases}`;
      await firstValue(server.url, `create database ${name}`);
      try {
        return await work(new URL(name, server.url).href);
      } finally {
        // Dropping it also forces a checkpoint, so no contender pays for the one before.
        await firstValue(server.url, `drop database ${name} with (force)`);
      }
    },
    cpuMs: () => cpuMsOf(pid),
    async stop() {
      await server.stop();
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

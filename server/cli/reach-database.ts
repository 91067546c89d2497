import fs from "node:fs";
import { checkDatabase } from "~/server/platform/check-database";
import { startEmbeddedPostgres } from "~/server/platform/embedded-postgres";
import { clusterFiles, embeddedUrl } from "~/server/platform/embedded-postgres-cluster";
import { messageOf, StartupProblem } from "~/server/platform/errors";
import { lockFolder } from "~/server/platform/folder-lock";
import type { Logger } from "~/server/platform/log";
import type { Settings } from "~/server/platform/settings";
import type { Life } from "./run-command";

export interface ReachOptions {
  life: Life;
  log: Logger;
  /** Whether to use the embedded database of a Casework that is already running, rather than refuse. */
  mayShare: boolean;
}

export type Reached =
  | { url: string; is: "outside" | "shared" }
  /** `offer` lets other processes use the embedded database that this one has started. */
  | { url: string; is: "started"; offer(): void };

export function lacksDatabase({ databaseUrl, dataDir }: Settings): boolean {
  return !databaseUrl && !fs.existsSync(clusterFiles(dataDir).cluster);
}

/** For a command that would otherwise make an empty database in a mistyped folder. */
export function refuseWithoutDatabase(settings: Settings): void {
  if (!lacksDatabase(settings)) return;
  throw new StartupProblem(`There is no database in ${settings.dataDir}, so set CASEWORK_DATA_DIR or DATABASE_URL.`);
}

async function reachEmbedded(dataDir: string, options: ReachOptions): Promise<Reached> {
  const { life, log, mayShare } = options;
  const lock = await lockFolder(dataDir).catch((error) => {
    throw new StartupProblem(`Casework cannot use ${dataDir} (${messageOf(error)}), so check CASEWORK_DATA_DIR.`);
  });

  if (!lock.held) {
    if (!mayShare) {
      throw new StartupProblem(`Another Casework is already running on ${dataDir}, so stop that one first.`);
    }
    const port = await lock.announcement;
    return port ? { url: embeddedUrl(dataDir, Number(port)), is: "shared" } : reachEmbedded(dataDir, options);
  }

  life.onEnd(lock.release);
  const postgres = await startEmbeddedPostgres(dataDir, { log });
  life.onEnd(postgres.stop);
  return { url: postgres.url, is: "started", offer: () => lock.announce(String(postgres.port)) };
}

/** Finds or starts the database, and changes nothing in it. */
export async function reachDatabase({ databaseUrl, dataDir }: Settings, options: ReachOptions): Promise<Reached> {
  if (!databaseUrl) return reachEmbedded(dataDir, options);
  await checkDatabase(databaseUrl);
  return { url: databaseUrl, is: "outside" };
}

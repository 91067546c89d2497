import pg from "pg";
import { StartupProblem } from "~/server/platform/errors";
import { migrate } from "~/server/platform/migrate";
import type { ResolvedSettings } from "~/server/platform/platform";
import { resolveSecret } from "~/server/platform/secret";
import type { Settings } from "~/server/platform/settings";
import { withClient } from "~/server/platform/with-client";
import { type ReachOptions, reachDatabase } from "./reach-database";

interface Options extends ReachOptions {
  /** Whether other processes may use the embedded database that this one starts. */
  offer: boolean;
}

async function makeReady(settings: Settings, databaseUrl: string): Promise<ResolvedSettings> {
  await migrate(databaseUrl).catch((error) => {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new StartupProblem(`Casework cannot set up its tables in this database: ${error.message}.`);
  });
  const secret = await withClient(databaseUrl, (client) => resolveSecret(client, settings));
  return { ...settings, databaseUrl, secret };
}

/** Finds or starts the database, migrates it, and proves the secret against it. */
export async function prepareDatabase(settings: Settings, options: Options): Promise<ResolvedSettings> {
  const { databaseUrl, secret, dataDir } = settings;
  if (databaseUrl && !secret) {
    throw new StartupProblem(
      "CASEWORK_SECRET must be set along with DATABASE_URL: use this database's own, or for a new one `openssl rand -hex 32`.",
    );
  }
  const database = await reachDatabase(settings, options);
  if (database.is === "shared")
    console.log(`DATABASE_URL is not set, so this process shares the database of the Casework running on ${dataDir}.`);
  const resolved = await makeReady(settings, database.url);
  if (database.is !== "started") return resolved;
  if (options.mayShare)
    console.log(`DATABASE_URL is not set, so this process runs the embedded database in ${dataDir}.`);
  if (options.offer) database.offer();
  return resolved;
}

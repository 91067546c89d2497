import fs from "node:fs";
import { makeBackup } from "~/server/backup/make-backup";
import { createLog } from "~/server/platform/log";
import { secretFiles } from "~/server/platform/secret";
import { readSettings } from "~/server/platform/settings";
import { reachDatabase, refuseWithoutDatabase } from "./reach-database";
import type { Life } from "./run-command";

/** It does not migrate, so a new release can back up the old one's database before it first starts. */
export async function backUp(file: string, life: Life): Promise<void> {
  const settings = readSettings(process.env);
  refuseWithoutDatabase(settings);
  const stopping = new AbortController();
  void life.askedToStop.then(() => stopping.abort());
  const { url } = await reachDatabase(settings, { life, log: createLog(settings.logLevel), mayShare: true });
  const { madeAt } = await makeBackup(url, file, { signal: stopping.signal });

  const kilobytes = Math.ceil(fs.statSync(file).size / 1000).toLocaleString("en");
  const secret = settings.secret || settings.databaseUrl ? "CASEWORK_SECRET" : secretFiles(settings.dataDir).current;
  console.log(`${file} (${kilobytes} kB) holds the database as it was at ${madeAt}.`);
  console.log(`The secret is not in it, and a restore needs it, so keep a copy of ${secret} somewhere else.`);
}

import { checkBackup } from "~/server/backup/check-backup";
import { restoreBackup } from "~/server/backup/restore-backup";
import { StartupProblem } from "~/server/platform/errors";
import { createLog } from "~/server/platform/log";
import { readMigrations } from "~/server/platform/migrate";
import { readSettings } from "~/server/platform/settings";
import { listed } from "~/server/platform/wording";
import { reachDatabase } from "./reach-database";
import type { Life } from "./run-command";

export async function restore(file: string, nothingRanSince: boolean, life: Life): Promise<void> {
  // The rows go in by one transaction, so leaving is all that it takes to undo them.
  const unlessStopped = <T>(work: Promise<T>): Promise<T> =>
    Promise.race([
      work,
      life.askedToStop.then(() => {
        throw new StartupProblem("The restore was stopped, so run it again; it will say if the data was already in.");
      }),
    ]);

  const settings = readSettings(process.env);
  const backup = await unlessStopped(checkBackup(file, settings, { nothingRanSince, migrations: readMigrations() }));
  const { url } = await reachDatabase(settings, { life, log: createLog(settings.logLevel), mayShare: false });
  const { leftOut } = await unlessStopped(restoreBackup(url, backup));

  console.log(`The database is restored as it was at ${backup.header.madeAt}.`);
  if (leftOut.length > 0) console.log(`Tables that are not Casework's were left out: ${listed(leftOut)}.`);
  console.log(
    nothingRanSince
      ? "Work goes on as soon as Casework starts. Never start it on the old database again."
      : "Casework does not know what it did after that, so every queue is paused. Start it, stop the cases that have been dealt with since, and then resume each queue.",
  );
}

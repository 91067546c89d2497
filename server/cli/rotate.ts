import { StartupProblem } from "~/server/platform/errors";
import { createLog } from "~/server/platform/log";
import { renameDurably, writePrivateFile } from "~/server/platform/private-file";
import { rotateSecret } from "~/server/platform/rotate-secret";
import { generateSecret, secretFiles } from "~/server/platform/secret";
import { readSettings } from "~/server/platform/settings";
import { withClient } from "~/server/platform/with-client";
import { prepareDatabase } from "./prepare-database";
import { refuseWithoutDatabase } from "./reach-database";
import type { Life } from "./run-command";

/** The new secret comes from the environment, because an argument would show in the list of processes. */
export async function rotate(life: Life): Promise<void> {
  const given = readSettings(process.env);
  const keptInFile = !given.secret && !given.databaseUrl;
  const to = process.env.CASEWORK_NEW_SECRET || (keptInFile ? generateSecret() : "");
  if (to.length < 32 || to !== to.trim()) {
    throw new StartupProblem("Set CASEWORK_NEW_SECRET to the new secret: 32 characters or more, no space at its ends.");
  }
  refuseWithoutDatabase(given);

  const log = createLog(given.logLevel);
  const { databaseUrl, secret: from } = await prepareDatabase(given, { life, log, mayShare: false, offer: false });
  if (to === from) throw new StartupProblem("CASEWORK_NEW_SECRET is the secret already in use, so choose another.");

  // Both secrets are on disk across the commit. After a crash, the next start keeps whichever one fits.
  const files = secretFiles(given.dataDir);
  const beforeCommit = keptInFile ? () => writePrivateFile(files.next, to) : undefined;
  await withClient(databaseUrl, (client) => rotateSecret(client, { from, to, beforeCommit }));
  if (keptInFile) renameDurably(files.next, files.current);
  console.log(
    keptInFile
      ? `The secret is rotated, and the new one is in ${files.current}.`
      : "The secret is rotated, so set CASEWORK_SECRET to the new one before you start Casework.",
  );
}

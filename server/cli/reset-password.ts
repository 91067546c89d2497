import { makeResetLink } from "~/server/access/reset-password";
import { StartupProblem } from "~/server/platform/errors";
import { createLog } from "~/server/platform/log";
import { openPlatform } from "~/server/platform/platform";
import { readSettings } from "~/server/platform/settings";
import { prepareDatabase } from "./prepare-database";
import { refuseWithoutDatabase } from "./reach-database";
import type { Life } from "./run-command";

/** Prints a link rather than a password, so that only its owner ever knows the new one. */
export async function printResetLink(email: string, life: Life): Promise<void> {
  const given = readSettings(process.env);
  refuseWithoutDatabase(given);
  const log = createLog(given.logLevel);
  const platform = openPlatform(await prepareDatabase(given, { life, log, mayShare: true, offer: false }), { log });
  life.onEnd(platform.close);
  const link = await makeResetLink(platform, email.trim().toLowerCase(), "command");
  if (!link) throw new StartupProblem(`No account has the address ${email}.`);
  console.log(`Give this link to ${email}. It works once, for an hour:\n${link}`);
}

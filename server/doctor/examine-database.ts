import type pg from "pg";
import { messageOf } from "~/server/platform/errors";
import { appliedTo, readMigrations } from "~/server/platform/migrate";
import { opens, readCheck, secretFiles, secretsAtHand } from "~/server/platform/secret";
import type { Settings } from "~/server/platform/settings";
import { withClient } from "~/server/platform/with-client";
import { counted } from "~/server/platform/wording";
import { type Diagnosis, ok, problem, warning } from "./diagnosis";
import { examineListen, judgePostgres, readPostgres } from "./examine-postgres";
import { judgeModelKey, judgeWork, readWork } from "./examine-work";

function judgeSecret(check: string | undefined, settings: Settings): Diagnosis {
  const { secret, databaseUrl, dataDir } = settings;
  if (databaseUrl && !secret) return problem("Secret", "Set CASEWORK_SECRET, which DATABASE_URL needs beside it.");
  if (!check) return ok("Secret", "The database takes its secret at the first start.");
  const source = secret ? "CASEWORK_SECRET" : secretFiles(dataDir).current;
  return secretsAtHand(settings).some((candidate) => opens(candidate, check))
    ? ok("Secret", `${source} fits. Keep a copy apart from the backups.`)
    : problem("Secret", `${source} does not hold the secret that encrypts this database. Put that one back.`);
}

async function examineTables(client: pg.Client, settings: Settings): Promise<Diagnosis[]> {
  const known = readMigrations();
  const applied = await appliedTo(client, known).catch((error) => problem("Schema", messageOf(error)));
  if (!Array.isArray(applied)) return [applied];
  if (applied.length === 0) {
    return [
      warning("Schema", "The database has no tables of Casework's yet. `casework start` makes them."),
      judgeSecret(undefined, settings),
      judgeModelKey(settings, { workspaces: 0, workspacesWithKey: 0 }),
    ];
  }
  const secret = judgeSecret(await readCheck(client), settings);
  const behind = known.length - applied.length;
  if (behind === 0) return [ok("Schema", "Up to date."), secret, ...judgeWork(await readWork(client), settings)];
  const advice = "Stop the old release and back up; this one then migrates as it starts.";
  return [warning("Schema", `${counted(behind, "migration")} behind, so the work was not examined. ${advice}`), secret];
}

/** It only reads. */
export function examineDatabase(url: string, settings: Settings): Promise<Diagnosis[]> {
  return withClient(url, async (client) => {
    const where = `${settings.databaseUrl ? "at" : "embedded, at"} ${client.host}:${client.port}`;
    return [
      ...judgePostgres(await readPostgres(client), where),
      await examineListen(client, url),
      ...(await examineTables(client, settings)),
    ];
  });
}

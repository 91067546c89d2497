import { StartupProblem } from "~/server/platform/errors";
import type { Migration } from "~/server/platform/migrate";
import { opens, secretFiles, secretsAtHand } from "~/server/platform/secret";
import type { Settings } from "~/server/platform/settings";
import type { Header } from "./format";
import { tooNew, verifyBackup } from "./read-backup";

export interface RestoreOptions {
  /** The operator's word that no Casework has worked on this data since the backup. */
  nothingRanSince: boolean;
  /** Those of this release. */
  migrations: Migration[];
}

export interface CheckedBackup extends RestoreOptions {
  file: string;
  header: Header;
}

function checkMigrations(header: Header, known: Migration[]): void {
  for (const [index, { name, checksum }] of header.migrations.entries()) {
    if (!known.some((migration) => migration.name === name)) throw tooNew(header.casework);
    if (known[index]?.checksum !== checksum) {
      throw new StartupProblem(
        `This backup's migration ${name} differs from this Casework's, so restore it with the one that made it (${header.casework}).`,
      );
    }
  }
}

function checkSecret({ secretCheck }: Header, settings: Settings): void {
  if (secretCheck === null || secretsAtHand(settings).some((secret) => opens(secret, secretCheck))) return;
  const generated = "the file `secret` in the data folder that it came from";
  const how =
    settings.secret || settings.databaseUrl
      ? `set CASEWORK_SECRET to that one (a generated one is in ${generated})`
      : `copy ${generated} to ${secretFiles(settings.dataDir).current}, or set CASEWORK_SECRET`;
  throw new StartupProblem(`This backup needs the secret that it was made under, so ${how}; nothing was restored.`);
}

/** All that can be known against a restore before a database is touched, or made. */
export async function checkBackup(file: string, settings: Settings, options: RestoreOptions): Promise<CheckedBackup> {
  const header = await verifyBackup(file);
  checkMigrations(header, options.migrations);
  checkSecret(header, settings);
  if (options.nothingRanSince && header.working) {
    throw new StartupProblem(
      "A worker was running when this backup was made, so leave out --nothing-ran-since, or stop Casework and back up again.",
    );
  }
  return { ...options, file, header };
}

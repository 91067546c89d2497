import { randomBytes } from "node:crypto";
import path from "node:path";
import type pg from "pg";
import { StartupProblem } from "./errors";
import { readIfPresent, renameDurably, writePrivateFile } from "./private-file";
import type { Settings } from "./settings";
import { createVault } from "./vault";

const CHECK_ID = "1";

/** `next` holds the new secret while a rotation is under way. */
export function secretFiles(dataDir: string) {
  return { current: path.join(dataDir, "secret"), next: path.join(dataDir, "secret.next") };
}

export function generateSecret(): string {
  return randomBytes(32).toString("hex");
}

/** Whether `sealed`, the row of `secret_check`, was sealed with this secret. */
export function opens(secret: string, sealed: string): boolean {
  try {
    createVault(secret).open(sealed, CHECK_ID);
    return true;
  } catch {
    return false;
  }
}

export async function readCheck(client: pg.Client): Promise<string | undefined> {
  const { rows } = await client.query<{ sealed: string }>("select sealed from secret_check where id = $1", [CHECK_ID]);
  return rows[0]?.sealed;
}

/** The first secret to reach a database becomes its secret. */
async function fits(client: pg.Client, secret: string): Promise<boolean> {
  const sealed = createVault(secret).seal("casework", CHECK_ID);
  await client.query("insert into secret_check (id, sealed) values ($1, $2) on conflict do nothing", [
    CHECK_ID,
    sealed,
  ]);
  return opens(secret, (await readCheck(client)) ?? "");
}

/** The secrets that the settings offer, for a command that must neither make one nor store one. */
export function secretsAtHand({ secret, databaseUrl, dataDir }: Settings): string[] {
  if (secret) return [secret];
  return databaseUrl ? [] : Object.values(secretFiles(dataDir)).flatMap((file) => readIfPresent(file) || []);
}

async function secretFromFolder(client: pg.Client, dataDir: string): Promise<string> {
  const files = secretFiles(dataDir);
  const check = await readCheck(client);
  const next = readIfPresent(files.next);
  // A rotation that was cut short after its commit.
  if (next && check && opens(next, check)) renameDurably(files.next, files.current);
  if (!check && !readIfPresent(files.current)) writePrivateFile(files.current, generateSecret());

  const secret = readIfPresent(files.current);
  if (secret && (await fits(client, secret))) return secret;
  throw new StartupProblem(
    `The secret that encrypts this database is ${secret ? "not the one in" : "missing from"} ${files.current}, so restore that file or set CASEWORK_SECRET to it; nothing was changed.`,
  );
}

/** The secret that this database's credentials are sealed with. Any other is refused before it can seal anything. */
export async function resolveSecret(client: pg.Client, { secret, dataDir }: Settings): Promise<string> {
  if (!secret) return secretFromFolder(client, dataDir);
  if (await fits(client, secret)) return secret;
  throw new StartupProblem(
    "CASEWORK_SECRET is not the secret that encrypts this database, so set it back (`casework rotate-secret` changes it); nothing was changed.",
  );
}

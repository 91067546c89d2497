import pg from "pg";
import { messageOf, StartupProblem } from "./errors";
import { codeOf } from "./system-error";

export const OLDEST_POSTGRES = 15;

/** A password with a bare `/`, `?` or `#` in it is misread as the host or the database, which errors then quote. */
const MISREAD_PASSWORD = /^[^/]+\/\/[^@/]*:[^@]*[/?#][^@]*@/;

function unreachable(url: string, client: pg.Client | undefined, error: unknown): StartupProblem {
  if (!client || MISREAD_PASSWORD.test(url)) {
    return new StartupProblem("DATABASE_URL cannot be read, so check its form and percent-encode its password.");
  }
  const cause = messageOf(error) || codeOf(error);
  return new StartupProblem(
    `Casework cannot use the database at ${client.host}:${client.port} (${cause}), so check that it is running and that DATABASE_URL is right.`,
  );
}

async function majorVersion(url: string): Promise<number> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 }).on("error", () => {});
    await client.connect();
    const { rows } = await client.query("select current_setting('server_version_num')::int / 10000 as major");
    return Number(rows[0].major);
  } catch (error) {
    throw unreachable(url, client, error);
  } finally {
    await client?.end();
  }
}

/** Refuses a database that does not answer, or is too old. */
export async function checkDatabase(url: string): Promise<void> {
  const major = await majorVersion(url);
  if (major < OLDEST_POSTGRES) {
    throw new StartupProblem(
      `Casework needs Postgres ${OLDEST_POSTGRES} or later, and DATABASE_URL leads to ${major}.`,
    );
  }
}

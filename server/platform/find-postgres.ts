import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { OLDEST_POSTGRES } from "./check-database";
import { postgresAccount } from "./embedded-postgres-programs";
import { StartupProblem } from "./errors";
import { packagedPostgres } from "./packaged-postgres";

export interface Programs {
  folder: string;
  major: number;
}

/** Debian and Ubuntu keep the server off the PATH, in a folder for each major version. */
const DEBIAN = "/usr/lib/postgresql";

/** The PATH has conda's and Homebrew's. The copy from npm is a third party's, so it comes last. */
function* usualFolders(): Generator<string> {
  yield* (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const majors = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN) : [];
  yield* majors.sort((a, b) => Number(b) - Number(a)).map((major) => path.join(DEBIAN, major, "bin"));
  const packaged = packagedPostgres();
  if (packaged) yield packaged;
}

/** Asked as the account that will run it, which may be shut out of the folder. */
function majorIn(folder: string): number | undefined {
  const has = (name: string): boolean => ["", ".exe"].some((end) => fs.existsSync(path.join(folder, name + end)));
  if (!has("postgres") || !has("initdb")) return undefined;
  const options = { ...postgresAccount, cwd: path.parse(folder).root, encoding: "utf8" } as const;
  const version = /\(PostgreSQL\) (\d+)/.exec(spawnSync(path.join(folder, "postgres"), ["--version"], options).stdout);
  return version ? Number(version[1]) : undefined;
}

/** The programs for this cluster. Once it exists, only the major version that made it can open it. */
export function findPostgres(cluster: string, folders: Iterable<string> = usualFolders()): Programs {
  const stamp = path.join(cluster, "PG_VERSION");
  const needed = fs.existsSync(stamp) ? Number(fs.readFileSync(stamp, "utf8")) : undefined;
  for (const folder of folders) {
    const major = majorIn(folder);
    if (major && (needed ? major === needed : major >= OLDEST_POSTGRES)) return { folder, major };
  }
  throw new StartupProblem(
    needed
      ? `The embedded database was made by Postgres ${needed}, so install that version and put its programs on the PATH.`
      : `Install Postgres ${OLDEST_POSTGRES} or later (on Debian, apt install postgresql), or set DATABASE_URL to a server of your own.`,
  );
}

import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Postgres refuses to run as root, so root runs it as `nobody`. */
export const postgresAccount = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

export function giveToPostgres(file: string): void {
  if (postgresAccount) fs.chownSync(file, postgresAccount.uid, postgresAccount.gid);
}

/**
 * Runs one of Postgres's programs on a cluster. `args` is given the path by which the program reaches each of `paths`.
 * It gets a process group of its own, so that Ctrl-C reaches only Casework, which drains before it stops the database.
 */
export function spawnProgram(
  program: string,
  { paths, args, logFile }: { paths: string[]; args: (...paths: string[]) => string[]; logFile: string },
): ChildProcess {
  // The folders above the data may be closed to `nobody`. An inherited descriptor gives it these paths and no others.
  const handed = postgresAccount && process.platform === "linux" ? paths.map((file) => fs.openSync(file, "r")) : [];
  const reachable = handed.length > 0 ? handed.map((_, index) => `/proc/self/fd/${3 + index}`) : paths;
  // A file rather than a pipe, which would break if Casework were killed.
  const log = fs.openSync(logFile, "a", 0o600);
  try {
    return spawn(program, args(...reachable), {
      ...postgresAccount,
      cwd: path.parse(program).root,
      env: { NODE_ENV: "production", PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
      detached: true,
      windowsHide: true,
      stdio: ["ignore", log, log, ...handed],
    });
  } finally {
    for (const descriptor of [log, ...handed]) fs.closeSync(descriptor);
  }
}

import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { giveToPostgres, spawnProgram } from "./embedded-postgres-programs";
import { StartupProblem } from "./errors";
import type { Programs } from "./find-postgres";
import { readIfPresent, renameDurably, writePrivateFile } from "./private-file";

export function clusterFiles(dataDir: string) {
  return {
    cluster: path.join(dataDir, "postgres"),
    passwordFile: path.join(dataDir, "postgres-password"),
    portFile: path.join(dataDir, "postgres-port"),
    logFile: path.join(dataDir, "postgres.log"),
  };
}

export function embeddedUrl(dataDir: string, port: number): string {
  const { passwordFile } = clusterFiles(dataDir);
  const password = readIfPresent(passwordFile);
  if (!password) throw new StartupProblem(`The embedded database's password is missing, so restore ${passwordFile}.`);
  return `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
}

/** Search ignores case, so the database must know that É is é. Before version 17 only the system can tell it. */
function unicodeLetters({ major }: Programs): string[] {
  if (major >= 17) return ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  return [`--lc-ctype=${process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"}`];
}

/** Made under another name and then renamed, so that an interrupted first start leaves no half-made cluster. */
export async function ensureCluster(programs: Programs, dataDir: string, durable: boolean): Promise<void> {
  const { cluster, passwordFile, logFile } = clusterFiles(dataDir);
  if (fs.existsSync(cluster)) return;
  for (const name of fs.readdirSync(dataDir).filter((name) => name.startsWith("postgres-draft-"))) {
    fs.rmSync(path.join(dataDir, name), { recursive: true, force: true, maxRetries: 5 });
  }
  const draft = fs.mkdtempSync(path.join(dataDir, "postgres-draft-"));
  writePrivateFile(passwordFile, randomBytes(24).toString("hex"));
  for (const file of [draft, passwordFile]) giveToPostgres(file);
  const initdb = spawnProgram(path.join(programs.folder, "initdb"), {
    paths: [draft, passwordFile],
    args: (folder, password) => [
      ...[`--pgdata=${folder}`, "--username=postgres", "--auth=scram-sha-256", `--pwfile=${password}`],
      ...["--encoding=UTF8", "--locale=C", ...unicodeLetters(programs)],
      ...(durable ? [] : ["--no-sync"]),
    ],
    logFile,
  });
  const [code] = await once(initdb, "exit");
  if (code !== 0) throw new StartupProblem(`The embedded database could not be created; ${logFile} says why.`);
  renameDurably(draft, cluster);
}

/** Marks the server's command line. A copy of the folder gets another name, so it never claims the original's server. */
export function clusterName(cluster: string): string {
  const { dev, ino } = fs.statSync(cluster, { bigint: true });
  return `casework-${dev}-${ino}-db`;
}

function commandLine(pid: number): string {
  if (process.platform !== "linux") {
    return spawnSync("ps", ["-ww", "-o", "command=", "-p", String(pid)], { encoding: "utf8" }).stdout ?? "";
  }
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, "utf8");
  } catch {
    return "";
  }
}

/** Stops the server that a killed Casework left running. Only the holder of the data folder's lock may call this. */
export async function stopOrphan(dataDir: string): Promise<void> {
  const { cluster } = clusterFiles(dataDir);
  const pidFile = path.join(cluster, "postmaster.pid");
  const record = readIfPresent(pidFile);
  if (record === undefined) return;
  const pid = Number.parseInt(record, 10);
  const running = () => commandLine(pid).includes(clusterName(cluster));
  if (running()) process.kill(pid, "SIGINT");
  for (const end = Date.now() + 60_000; running(); await sleep(25)) {
    if (Date.now() > end) throw new StartupProblem(`An earlier embedded database (process ${pid}) will not stop.`);
  }
  // Its id may since have gone to another process, which Postgres would take for a running server.
  fs.rmSync(pidFile, { force: true });
}

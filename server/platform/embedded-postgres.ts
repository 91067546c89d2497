import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { clusterFiles, clusterName, embeddedUrl, ensureCluster, stopOrphan } from "./embedded-postgres-cluster";
import { spawnProgram } from "./embedded-postgres-programs";
import { StartupProblem } from "./errors";
import { findPostgres } from "./find-postgres";
import { freePort } from "./free-port";
import type { Logger } from "./log";
import { readIfPresent, writePrivateFile } from "./private-file";

export interface EmbeddedPostgres {
  url: string;
  port: number;
  stop(): Promise<void>;
}

interface Options {
  log?: Logger;
  /** For data that nobody will miss: nothing is flushed to disk. */
  throwAway?: boolean;
}

const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "timezone=UTC",
  "jit=off",
  "log_checkpoints=off",
];
const THROW_AWAY = ["fsync=off", "synchronous_commit=off", "full_page_writes=off", "max_connections=500"];
const RESTART_MS = 500;

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 2000 }).on("error", () => {});
  try {
    await client.connect();
    return true;
  } catch (error) {
    // A refused password will never mend, whereas a server that is still starting will.
    if (error instanceof pg.DatabaseError && error.code === "28P01") {
      throw new StartupProblem(
        "The embedded database refuses the password in postgres-password, so restore that file.",
      );
    }
    return false;
  } finally {
    await client.end();
  }
}

/** Runs Postgres on the cluster in `dataDir`, and again whenever it dies. The caller must have the folder to itself. */
export async function startEmbeddedPostgres(
  dataDir: string,
  { log, throwAway = false }: Options = {},
): Promise<EmbeddedPostgres> {
  const { cluster, portFile, logFile } = clusterFiles(dataDir);
  const programs = findPostgres(cluster);
  fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  await ensureCluster(programs, dataDir, !throwAway);
  await stopOrphan(dataDir);

  // The same port as last time, so that processes which share this database find it again.
  const port = await freePort(Number(readIfPresent(portFile)) || 0);
  writePrivateFile(portFile, String(port));
  const url = embeddedUrl(dataDir, port);
  const settings = [
    `port=${port}`,
    `cluster_name=${clusterName(cluster)}`,
    ...SETTINGS,
    ...(throwAway ? THROW_AWAY : []),
  ];

  function launch() {
    const child = spawnProgram(path.join(programs.folder, "postgres"), {
      paths: [cluster],
      args: (folder) => ["-D", folder, ...settings.flatMap((setting) => ["-c", setting])],
      logFile,
    });
    return { child, ended: new Promise((resolve) => child.once("exit", resolve).once("error", resolve)) };
  }

  let server = launch();
  let stopping = false;

  async function stop(): Promise<void> {
    stopping = true;
    server.child.kill("SIGINT");
    await server.ended;
  }

  async function keepRunning(): Promise<void> {
    while (!stopping) {
      await server.ended;
      if (stopping) return;
      log?.warn({ logFile }, "The embedded database has stopped, and is being started again");
      await sleep(RESTART_MS);
      if (!stopping) server = launch();
    }
  }

  try {
    while (!(await answers(url))) {
      const ended = await Promise.race([server.ended.then(() => true), sleep(20, false)]);
      if (ended) throw new StartupProblem(`The embedded database did not start; ${logFile} says why.`);
    }
  } catch (error) {
    await stop();
    throw error;
  }
  keepRunning().catch((error) => log?.error({ err: error }, "The embedded database cannot be started again"));
  return { url, port, stop };
}

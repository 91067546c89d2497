import { once } from "node:events";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { clusterFiles, embeddedUrl, ensureCluster } from "~/server/platform/embedded-postgres-cluster";
import { spawnProgram } from "~/server/platform/embedded-postgres-programs";
import { findPostgres } from "~/server/platform/find-postgres";
import { freePort } from "~/server/platform/free-port";
import { queryOnce } from "./database";
import { temporaryFolder } from "./folders";

/** A Postgres that one test may crash. Unlike the shared one, it writes each commit before acknowledging it. */
export async function startOwnPostgres() {
  const [folder, port] = [temporaryFolder(), await freePort()];
  const { cluster, logFile } = clusterFiles(folder);
  const programs = findPostgres(cluster);
  await ensureCluster(programs, folder, false);
  const url = embeddedUrl(folder, port);
  const settings = [`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", "fsync=off"];
  let crash = async () => {};

  async function start() {
    const server = spawnProgram(path.join(programs.folder, "postgres"), {
      paths: [cluster],
      args: (data) => ["-D", data, ...settings.flatMap((setting) => ["-c", setting])],
      logFile,
    });
    const exited = once(server, "exit");
    crash = async () => {
      server.kill("SIGQUIT");
      await exited;
    };
    await expect.poll(() => queryOnce(url, "select 1"), { interval: 100 }).toHaveLength(1);
  }

  onTestFinished(() => crash());
  await start();
  /** `crash` is an immediate stop: no checkpoint, and recovery at the next start. */
  return { url, start, crash: () => crash() };
}

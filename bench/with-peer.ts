import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { projectRoot } from "~/server/platform/project-root";
import { type Child, startChild } from "./child";
import type { Peer } from "./measure";
import { until } from "./until";

const FOLDER = path.join(projectRoot, "bench/peers");

function installIfStale(): void {
  const lockfile = fs.readFileSync(path.join(FOLDER, "package-lock.json"), "utf8");
  const stamp = path.join(FOLDER, "node_modules/.installed-from");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === lockfile) return;
  console.error("Installing the peers…");
  const { status } = spawnSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], {
    cwd: FOLDER,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error("The peers could not be installed. `--peers none` measures Casework alone.");
  fs.writeFileSync(stamp, lockfile);
}

/** Starts a peer in a process of its own. `workCases` resolves when it has worked them all. */
export async function withPeer<T>(
  peer: Peer,
  given: { databaseUrl: string; worldUrl: string; cases: number; concurrency: number },
  work: (child: Child, workCases: () => Promise<void>) => Promise<T>,
): Promise<T> {
  installIfStale();
  const child = startChild(peer, ["--import", import.meta.resolve("tsx"), path.join(FOLDER, `${peer}.ts`)], {
    DATABASE_URL: given.databaseUrl,
    WORLD_URL: given.worldUrl,
    CASES: String(given.cases),
    CONCURRENCY: String(given.concurrency),
    NODE_NO_WARNINGS: "1",
  });
  const untilItIs = (state: "ready" | "done") =>
    until(`${peer} to be ${state}`, () => {
      child.checkAlive();
      return child.printed().includes(`The peer is ${state}.`);
    });
  try {
    await untilItIs("ready");
    return await work(child, () => {
      child.process.stdin?.write("go\n");
      return untilItIs("done");
    });
  } finally {
    await child.stop();
  }
}

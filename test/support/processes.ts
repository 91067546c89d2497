// Real `casework` processes, from the build. Nothing here depends on Vitest, so Playwright can use it too.
import { spawn } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stopOrphan } from "../../server/platform/embedded-postgres-cluster";
import { freePort } from "../../server/platform/free-port";
import { projectRoot } from "../../server/platform/project-root";

export type Environment = Record<string, string | undefined>;

export interface Casework {
  pid: number;
  /** Where its web half listens, if it has one. */
  url: string;
  /** All that it has printed so far, on either stream. */
  output(): string;
  alive(): boolean;
  /** Its exit code, or null if a signal ended it. */
  exited: Promise<number | null>;
  signal(name: NodeJS.Signals): void;
  /** Sends the signal, SIGTERM unless told, and waits for the exit code. */
  stop(name?: NodeJS.Signals): Promise<number | null>;
  /** Waits until it has printed this. Fails with its output if it exits first. */
  prints(pattern: RegExp): Promise<void>;
}

const launched: { casework: Casework; dataDir: string | undefined }[] = [];

process.on("exit", () => {
  for (const { casework } of launched) casework.signal("SIGKILL");
});

/** Runs `casework <command>` on a free port, with no settings but these. Pair it with `afterEach(endProcesses)`. */
export async function launch(command: string | string[], settings: Environment = {}): Promise<Casework> {
  const port = settings.PORT ?? String(await freePort());
  const flags = process.env.TEST_NODE_FLAGS?.split(" ") ?? [];
  const child = spawn(process.execPath, [...flags, path.join(projectRoot, "bin/casework.js"), ...[command].flat()], {
    env: {
      NODE_ENV: "production",
      PATH: process.env.PATH,
      HOME: process.env.HOME,
      CASEWORK_CHROMIUM: process.env.CASEWORK_CHROMIUM,
      ...settings,
      PORT: port,
    },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let alive = true;
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const exited = new Promise<number | null>((resolve) => child.once("close", resolve)).finally(() => (alive = false));

  const casework: Casework = {
    pid: child.pid ?? Number.NaN,
    url: `http://127.0.0.1:${port}`,
    output: () => output,
    alive: () => alive,
    exited,
    signal: (name) => void child.kill(name),
    stop(name = "SIGTERM") {
      child.kill(name);
      return exited;
    },
    async prints(pattern) {
      while (alive && !pattern.test(output)) await sleep(20);
      if (!pattern.test(output)) throw new Error(`casework ${command} exited before it printed ${pattern}:\n${output}`);
    },
  };
  launched.push({ casework, dataDir: settings.CASEWORK_DATA_DIR });
  return casework;
}

/** Launches a role, and waits until it is ready. */
export async function startCasework(role: "start" | "web" | "worker", settings: Environment): Promise<Casework> {
  const casework = await launch(role, settings);
  await casework.prints(/ is ready/);
  return casework;
}

/** Kills every process launched here, and stops any embedded database that they leave. */
export async function endProcesses(): Promise<void> {
  const ending = launched.splice(0);
  await Promise.all(ending.map(({ casework }) => casework.stop("SIGKILL")));
  for (const { dataDir } of ending) if (dataDir) await stopOrphan(dataDir);
}

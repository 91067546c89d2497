import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { cpuMsOf, peakMbOf } from "./process-usage";

export interface Child {
  process: ChildProcess;
  /** What it has printed so far. */
  printed(): string;
  /** Throws if it has ended. */
  checkAlive(): void;
  cpuMs(): number;
  peakMb(): number;
  stop(): Promise<void>;
}

/** Runs Node with no setting but those given, so that no real key or address in the environment can reach it. */
export function startChild(name: string, args: string[], settings: Record<string, string>): Child {
  const child = spawn(process.execPath, args, {
    env: { PATH: process.env.PATH, NODE_ENV: "production", ...settings },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const { pid } = child;
  if (pid === undefined) throw new Error(`${name} could not be started.`);
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "exit").then(() => process.off("exit", kill));
  let printed = "";
  child.stdout.on("data", (chunk) => {
    printed += chunk;
  });

  return {
    process: child,
    printed: () => printed,
    checkAlive() {
      const end = child.exitCode ?? child.signalCode;
      if (end !== null) throw new Error(`${name} has ended (${end}).`);
    },
    cpuMs: () => cpuMsOf(pid),
    peakMb: () => peakMbOf(pid),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

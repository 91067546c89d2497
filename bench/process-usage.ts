// Only Linux tells what another process has used. Elsewhere, each figure is NaN.
import fs from "node:fs";

const MS_A_TICK = 10;

function read(pid: number | string, file: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** The time includes that of the children that have ended. */
function statOf(pid: number | string): { parent: number; cpuMs: number } {
  // The program's name comes before these fields, in brackets, and may hold spaces.
  const fields = read(pid, "stat").split(") ").at(-1)?.split(" ").map(Number) ?? [];
  return { parent: fields[1] ?? 0, cpuMs: fields.slice(11, 15).reduce((sum, ticks) => sum + ticks, 0) * MS_A_TICK };
}

/** The CPU time of a process and its children so far. */
export function cpuMsOf(pid: number): number {
  if (process.platform !== "linux") return Number.NaN;
  const all = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const children = all.map(statOf).filter(({ parent }) => parent === pid);
  return children.reduce((sum, { cpuMs }) => sum + cpuMs, statOf(pid).cpuMs);
}

export function peakMbOf(pid: number): number {
  return Number(/VmHWM:\s*(\d+)/.exec(read(pid, "status"))?.[1]) / 1024;
}

import { randomBytes } from "node:crypto";
import path from "node:path";
import type { z } from "zod";
import { freePort } from "~/server/platform/free-port";
import { projectRoot } from "~/server/platform/project-root";
import { type Child, startChild } from "./child";
import type { Bench } from "./measure";
import { until } from "./until";

/** The same throughout, so that Casework can be started again on a database. */
const KEY = randomBytes(24).toString("hex");

type Role = "start" | "web" | "worker";

export interface CaseworkOptions {
  databaseUrl: string;
  /** One process for each. The first must serve the API. */
  roles?: [Role, ...Role[]];
  /** The scripted model's address. Without it, Casework has no model key. */
  modelUrl?: string;
  /** Runs that each worker works at once. */
  concurrency?: number;
}

/** Routes are under /api/v1. An answer other than 200 throws. */
export interface Casework {
  get<T>(route: string, answer: z.ZodType<T>): Promise<T>;
  /** A buffer is sent as it is, and anything else as JSON. */
  post(route: string, body: object): Promise<unknown>;
  /** Throws if a process has ended. */
  checkAlive(): void;
  /** Summed over its processes, as is `peakMb`. */
  cpuMs(): number;
  peakMb(): number;
}

/** Runs the built program as a user would, for as long as `work` takes. */
export async function withCasework<T>(
  { profileDir }: Bench,
  { databaseUrl, roles = ["start"], modelUrl, concurrency }: CaseworkOptions,
  work: (casework: Casework) => Promise<T>,
): Promise<T> {
  const port = await freePort();
  const settings = {
    PORT: String(port),
    DATABASE_URL: databaseUrl,
    CASEWORK_SECRET: KEY,
    CASEWORK_API_KEY: KEY,
    CASEWORK_ALLOW_HOSTS: "127.0.0.1",
    CASEWORK_LOG_LEVEL: "warn",
    ...(modelUrl && { ANTHROPIC_BASE_URL: modelUrl, ANTHROPIC_API_KEY: "scripted" }),
    ...(concurrency && { CASEWORK_CONCURRENCY: String(concurrency) }),
  };
  const flags = profileDir ? ["--cpu-prof", `--cpu-prof-dir=${profileDir}`] : [];
  const program = path.join(projectRoot, "bin/casework.js");
  const children = roles.map((role) => startChild(`casework ${role}`, [...flags, program, role], settings));
  const total = (of: (child: Child) => number) => children.reduce((sum, child) => sum + of(child), 0);

  async function call(route: string, request: RequestInit = {}): Promise<unknown> {
    const headers = { authorization: `Bearer ${KEY}` };
    const response = await fetch(`http://127.0.0.1:${port}/api/v1${route}`, { ...request, headers });
    if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
    return response.json();
  }

  const casework: Casework = {
    get: async (route, answer) => answer.parse(await call(route)),
    post: (route, body) =>
      call(route, { method: "POST", body: Buffer.isBuffer(body) ? new Uint8Array(body) : JSON.stringify(body) }),
    checkAlive() {
      for (const child of children) child.checkAlive();
    },
    cpuMs: () => total((child) => child.cpuMs()),
    peakMb: () => total((child) => child.peakMb()),
  };

  try {
    await until("Casework to start", () => {
      casework.checkAlive();
      return children.every((child) => child.printed().includes(" is ready"));
    });
    return await work(casework);
  } finally {
    await Promise.all(children.map((child) => child.stop()));
  }
}

import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runTaskList, type Task, type WorkerEvents, type WorkerPool } from "graphile-worker";
import type pg from "pg";
import { patiently } from "~/server/platform/patiently";
import type { Platform } from "~/server/platform/platform";

const RESTART_MS = 500;
/** A pool whose very first query fails keeps that failure, and never fetches a job. It is replaced after this long. */
const FIRST_FETCH_MS = 5000;
/** A pool fetches ahead even when it is full. What it cannot begin at once it gives back, and tells the others so. */
const FETCH_AHEAD = { most: 16, keptMs: 20 };

export interface PoolOptions {
  tasks: Record<string, Task>;
  concurrency: number;
  /** How late a delayed job can be. */
  pollMs: number;
}

/** A graphile-worker pool that comes back. One shuts itself down when it cannot mark a job done, as when Postgres restarts. */
export class JobPool {
  /** The current pool, and those that it replaced while they still had jobs. */
  private readonly pools = new Set<WorkerPool>();
  private current?: WorkerPool;
  private readonly jobs = new Map<Promise<unknown>, string>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly database: pg.Pool,
    private readonly platform: Pick<Platform, "log" | "signals">,
    private readonly options: PoolOptions,
  ) {
    const stopListening = platform.signals.listen("returned", (tasks) => {
      if (tasks === this.taskNames) this.current?.nudge(1);
    });
    this.stopping.signal.addEventListener("abort", stopListening);
    this.start();
  }

  private get taskNames(): string {
    return Object.keys(this.options.tasks).join();
  }

  get ids(): string[] {
    return [...this.pools].map(({ id }) => id);
  }

  /** The ids of the jobs that it is carrying out. */
  get underWay(): string[] {
    return [...this.jobs.values()];
  }

  private start(): void {
    const { concurrency, pollMs } = this.options;
    const events: WorkerEvents = new EventEmitter();
    const stillborn = setTimeout(() => shutDown(pool), FIRST_FETCH_MS);
    events.once("localQueue:getJobs:complete", () => clearTimeout(stillborn));
    events.on("localQueue:returnJobs", () => this.platform.signals.send("returned", this.taskNames));
    events.once("pool:gracefulShutdown", () => {
      clearTimeout(stillborn);
      this.current = undefined;
      // This fails only when the worker is stopping.
      this.restart().catch(() => {});
    });
    const worker = {
      concurrentJobs: concurrency,
      pollInterval: pollMs,
      localQueue: { size: Math.min(Math.ceil(concurrency / 4), FETCH_AHEAD.most), ttl: FETCH_AHEAD.keptMs },
      // Without batching, a failure to mark a job done would be an unhandled rejection.
      completeJobBatchDelay: 20,
      failJobBatchDelay: 20,
    };
    const logger = new Logger(() => (level, message) => {
      if (level === "error") this.platform.log.debug(message);
    });
    const tasks = Object.fromEntries(
      Object.entries(this.options.tasks).map(([name, task]) => [name, this.track(task)]),
    );
    const pool = runTaskList({ events, logger, noHandleSignals: true, preset: { worker } }, tasks, this.database);
    this.current = pool;
    this.pools.add(pool);
    const forget = (): boolean => this.pools.delete(pool);
    pool.promise.then(forget, forget);
  }

  private async restart(): Promise<void> {
    const { signal } = this.stopping;
    await sleep(RESTART_MS, undefined, { signal });
    await patiently(() => this.database.query("select 1"), signal);
    signal.throwIfAborted();
    this.platform.log.debug("A job pool is being replaced");
    this.start();
  }

  private track(task: Task): Task {
    return async (payload, context) => {
      const job = Promise.resolve(task(payload, context));
      this.jobs.set(job, context.job.id);
      await job.finally(() => this.jobs.delete(job));
    };
  }

  /** Takes no more jobs, and resolves when those under way have ended. A replaced pool may never end, so only its jobs count. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled([this.current && shutDown(this.current), ...this.jobs.keys()]);
  }
}

/** graphile-worker logs whatever goes wrong on the way. */
async function shutDown(pool: WorkerPool): Promise<void> {
  await Promise.allSettled([pool.gracefulShutdown()]);
}

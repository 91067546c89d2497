// Stands in for graphile-worker's pool and timers, so that a test decides when jobs run and when time passes.
// The jobs themselves are the real rows in graphile-worker's table, and the worker is the real one.
import { setMaxListeners } from "node:events";
import type { CrashPoint, Lease } from "~/server/engine/lease";
import { newId } from "~/server/platform/ids";
import { addJobs, type Job } from "~/server/platform/jobs";
import { sql } from "~/server/platform/sql";
import { buryWorkers, retire } from "~/server/worker/bury-workers";
import { sweep, tidy } from "~/server/worker/sweep";
import { Worker } from "~/server/worker/worker";
import type { TestPlatform } from "./platform";

class Crash extends Error {}

export async function startDriver(platform: TestPlatform) {
  async function hire() {
    const ending = new AbortController();
    setMaxListeners(0, ending.signal);
    const lease: Lease = {
      workerId: newId(),
      revoked: ending.signal,
      isValid: () => !ending.signal.aborted,
      whenValid: async () => ending.signal.throwIfAborted(),
    };
    await platform.db.worker.create({ data: { id: lease.workerId, poolIds: [], heartbeatAt: new Date("2100-01-01") } });
    const worker = new Worker(
      platform,
      () => lease,
      (point) => {
        if (driver.crashAt?.(point)) ending.abort();
        // A crash takes every run of the worker with it, each at the next point that it comes to.
        if (ending.signal.aborted) throw new Crash(point);
      },
    );
    return { worker, lease };
  }

  async function takeDueJobs(): Promise<Job[]> {
    return platform.query<Job>(sql`
      with taken as (delete from graphile_worker._private_jobs where run_at <= ${platform.clock.now()} returning *)
      select identifier as name, payload from taken join graphile_worker._private_tasks tasks on tasks.id = task_id
      order by priority, taken.id`);
  }

  async function perform(job: Job): Promise<void> {
    const { worker, lease } = current;
    try {
      if (job.name === "wake") await worker.wake(job.payload);
      else if (job.name === "settle") await worker.settle(job.payload);
      else if (job.name === "deliver") await worker.deliver(job.payload);
      else if (job.name === "webhook") await worker.webhook(job.payload.webhookId);
      else if (job.name === "click") await worker.click(job.payload);
      else if (job.name === "trigger") await worker.trigger(job.payload);
      else if (job.name === "judge") await worker.judge(job.payload);
      else if (job.name === "rehearse") await worker.rehearse(job.payload.rehearsalId);
      else if (job.name === "routine") await worker.routine(job.payload);
      else await worker.admit(job.payload.queueId);
    } catch (error) {
      if (!lease.revoked.aborted) throw error;
    }
    // A dead worker's jobs come again.
    if (lease.revoked.aborted) await addJobs(platform, [job]);
  }

  let current = await hire();
  let frozen = false;
  const driver = {
    /** Return true to crash the worker there. Another takes over. */
    crashAt: undefined as ((point: CrashPoint) => boolean) | undefined,
    /** How many times each job is delivered: 0 loses it, and 2 repeats it. */
    deliveries: (_job: Job): number => 1,
    crashes: 0,

    get worker() {
      return current.worker;
    },

    /** Declares the worker dead behind its back, as others would if it froze, and starts another. */
    async replaceWorker() {
      await retire(platform, current.lease.workerId);
      current = await hire();
      await buryWorkers(platform, current.worker);
    },

    /** Strikes the worker off in mid-step. It is replaced when the round ends, so that what it had sent arrives first. */
    async freezeWorker() {
      frozen = true;
      await retire(platform, current.lease.workerId);
    },

    /** Runs the jobs that are due now, once. False if there were none. */
    async round() {
      const jobs = await takeDueJobs();
      await Promise.all(jobs.flatMap((job) => Array.from({ length: driver.deliveries(job) }, () => perform(job))));
      if (current.lease.revoked.aborted || frozen) {
        frozen = false;
        driver.crashes++;
        await driver.replaceWorker();
      }
      return jobs.length > 0;
    },

    /** Runs jobs until none is due. The clock stands still. */
    async work() {
      while (await driver.round());
    },

    async sweep() {
      await sweep(platform, current.worker);
      await tidy(platform, current.worker);
      await driver.work();
    },

    /** Lets time pass, stopping for each job as it comes due. */
    async pass(seconds: number) {
      const end = platform.clock.now().getTime() + seconds * 1000;
      for (;;) {
        await driver.work();
        const [next] = await platform.query<{ at: Date | null }>(
          sql`select min(run_at) as at from graphile_worker._private_jobs`,
        );
        const until = Math.min(next?.at?.getTime() ?? end, end);
        platform.clock.advance(Math.max(0, until - platform.clock.now().getTime()) / 1000);
        if (until === end) return driver.work();
      }
    },

    async jobCount() {
      const [row] = await platform.query<{ count: number }>(
        sql`select count(*)::int from graphile_worker._private_jobs`,
      );
      return row?.count;
    },
  };
  return driver;
}

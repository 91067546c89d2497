import { setTimeout as sleep } from "node:timers/promises";
import type { Task } from "graphile-worker";
import pLimit from "p-limit";
import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { openPool } from "~/server/platform/database";
import { jobPayloads } from "~/server/platform/jobs";
import type { Platform } from "~/server/platform/platform";
import { buryWorkers, retire } from "./bury-workers";
import { freeStrandedJobs } from "./free-stranded-jobs";
import { Heartbeat } from "./heartbeat";
import { JobPool, type PoolOptions } from "./job-pool";
import { sweep, tidy } from "./sweep";
import { Worker } from "./worker";

const BURY_MS = 1000;
const SWEEP_MS = 2000;
const TIDY_MS = 30_000;
/** At shutdown, how long a model call or a read may go on, and how long a write may. */
const DRAIN_READS_MS = 5000;
const DRAIN_WRITES_MS = 25_000;
const LAST_WORDS_MS = 3000;

/** Starts the half of Casework that works cases. `stop` drains it. */
export async function startWorker(platform: Platform): Promise<{ stop(): Promise<void> }> {
  const { log, settings } = platform;
  // This process may have been started with a new key.
  await platform.db.hold.updateMany({
    where: { subject: MODEL_SUBJECT, cause: "credentials" },
    data: { probeAt: platform.clock.now() },
  });

  const heartbeat: Heartbeat = new Heartbeat(platform, () => pools.flatMap((pool) => pool.ids));
  const worker = new Worker(platform, () => heartbeat.lease);
  const logged =
    (work: (payload: unknown) => Promise<void>): Task =>
    (payload, { job }) =>
      work(payload).catch((error) => {
        log.warn({ err: error, job: job.task_identifier }, "A job failed, and will come again");
        throw error;
      });

  // A pool that is being replaced still has runs, so the limit is kept here as well as in each pool.
  const limited = pLimit(settings.concurrency);
  const wake = logged((payload) => limited(() => worker.wake(jobPayloads.wake.parse(payload))));
  const settle = logged((payload) => worker.settle(jobPayloads.settle.parse(payload)));
  const admit = logged((payload) => worker.admit(jobPayloads.admit.parse(payload).queueId));
  const deliver = logged((payload) => worker.deliver(jobPayloads.deliver.parse(payload)));
  const click = logged((payload) => worker.click(jobPayloads.click.parse(payload)));
  const routine = logged((payload) => worker.routine(jobPayloads.routine.parse(payload)));
  const judge = logged((payload) => worker.judge(jobPayloads.judge.parse(payload)));
  const rehearse = logged((payload) => worker.rehearse(jobPayloads.rehearse.parse(payload).rehearsalId));
  const webhook = logged((payload) => worker.webhook(jobPayloads.webhook.parse(payload).webhookId));
  const trigger = logged((payload) => worker.trigger(jobPayloads.trigger.parse(payload)));
  // Admission, notifications and webhooks have pools of their own: long runs cannot keep them waiting, nor a slow mail server the runs.
  const plans: PoolOptions[] = [
    { tasks: { wake, settle }, concurrency: settings.concurrency, pollMs: 500 },
    { tasks: { admit }, concurrency: 8, pollMs: 250 },
    { tasks: { deliver, click }, concurrency: 8, pollMs: 1000 },
    { tasks: { webhook }, concurrency: 32, pollMs: 1000 },
    { tasks: { trigger }, concurrency: 8, pollMs: 1000 },
    { tasks: { routine, judge, rehearse }, concurrency: 8, pollMs: 2000 },
  ];
  // Each pool keeps a connection to listen on. Without more than those, no job could be fetched.
  const jobDatabase = openPool(settings.databaseUrl, plans.length + 2, log);
  const pools = plans.map((plan) => new JobPool(jobDatabase, platform, plan));
  await heartbeat.start();

  const stopping = new AbortController();
  async function every(ms: number, chore: () => Promise<void>): Promise<void> {
    while (!stopping.signal.aborted) {
      if (heartbeat.lease.isValid())
        await chore().catch((error) => log.warn({ err: error }, "A sweep failed, and will be tried again"));
      await sleep(ms, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }
  const chores = [
    every(BURY_MS, () => buryWorkers(platform, worker)),
    every(SWEEP_MS, () => sweep(platform, worker)),
    every(TIDY_MS, () => tidy(platform, worker)),
    every(SWEEP_MS, () => freeStrandedJobs(platform, pools)),
  ];
  const stopListening = platform.signals.listen("stopped", (runId) => {
    if (runId) worker.abandon(runId);
  });

  return {
    async stop() {
      stopping.abort();
      stopListening();
      worker.drain();
      const drained = Promise.all([...pools.map((pool) => pool.stop()), ...chores]);
      await atMost(DRAIN_READS_MS, drained);
      worker.abandon();
      await atMost(DRAIN_WRITES_MS - DRAIN_READS_MS, drained);
      await heartbeat.stop();
      await atMost(LAST_WORDS_MS, drained);
      await retire(platform, heartbeat.lease.workerId).catch((error) =>
        log.warn({ err: error }, "Could not sign off; other workers will notice"),
      );
      await atMost(LAST_WORDS_MS, jobDatabase.end());
    },
  };
}

async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([work, sleep(ms, undefined, { signal: done.signal }).catch(() => {})]);
  done.abort();
}

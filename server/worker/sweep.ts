import { foldCaseCounts, foldLabelCounts } from "~/server/cases/case-counts";
import { wakeForReplies } from "~/server/cases/replies/wake-for-replies";
import { liftHold } from "~/server/engine/holds/lift-hold";
import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { JUDGE_SECONDS } from "~/server/evaluations/rubrics/judge-runs";
import { forgetOldCalls } from "~/server/idempotency/stored-calls";
import { rollUp } from "~/server/insights/roll-up";
import { queueDigests } from "~/server/notifications/queue-digests";
import { after } from "~/server/platform/clock";
import { addJobs, deliverJob, judgeJob, rehearseJob, settleJob, triggerJob, wakeJob } from "~/server/platform/jobs";
import type { Platform } from "~/server/platform/platform";
import { type Sql, sql } from "~/server/platform/sql";
import { forgetSpentCheckpoints } from "~/server/portals/checkpoints";
import { forgetOldEvidence } from "~/server/portals/evidence-store";
import { tendRequests } from "~/server/requests/tend-requests";
import { applyRetention } from "~/server/retention/apply-retention";
import { workJob } from "~/server/routines/work/change-work";
import { tendRoutineWork } from "~/server/routines/work/tend-work";
import { reviewEndedRuns } from "~/server/runs/review-ended-runs";
import { LOOK_SECONDS } from "~/server/triggers/context";
import { tendWebhooks } from "~/server/webhooks/tend-webhooks";
import type { Worker } from "./worker";

/** A hold whose probe has been due for this long has no case to probe it with. */
const UNPROBED_SECONDS = 60;

/**
 * Whether a job with this key is on its way. One that was locked long ago and has still claimed nothing is not: word
 * of the lock never reached its worker. One that has failed is not either, since graphile-worker would put it off for hours.
 */
const hasJob = (key: Sql, lockedSeconds: number): Sql => sql`exists (
  select from graphile_worker._private_jobs job where job.key = ${key}
    and case when locked_at is null then last_error is null else locked_at > now() - ${lockedSeconds}::int * interval '1 second' end)`;

async function wakeRunsWithoutJobs(platform: Platform): Promise<void> {
  const runs = await platform.query<{ runId: string; queueId: string }>(sql`
    select id as "runId", queue_id as "queueId" from runs
    where admitted and worker_id is null and not ${hasJob(sql`'wake:' || runs.id`, 10)} limit 1000`);
  await addJobs(
    platform,
    runs.map((run) => wakeJob(run, { urgent: true })),
  );
}

async function settleWritesWithoutJobs(platform: Platform): Promise<void> {
  const effects = await platform.query<{ id: string }>(sql`
    select effects.id from effects join runs on runs.id = effects.run_id
    where effects.status in ('sent', 'unknown') and runs.ended_at is not null and not ${hasJob(sql`'settle:' || effects.id`, 60)} limit 1000`);
  await addJobs(
    platform,
    effects.map(({ id }) => settleJob(id)),
  );
}

async function deliverMessagesWithoutJobs(platform: Platform): Promise<void> {
  const deliveries = await platform.query<{ id: string }>(sql`
    select id from deliveries
    where due_at <= ${platform.clock.now()}::timestamptz and not ${hasJob(sql`'deliver:' || deliveries.id`, 60)} limit 1000`);
  await addJobs(
    platform,
    deliveries.map(({ id }) => deliverJob(id)),
  );
}

async function carryOnRoutineWorkWithoutJobs(platform: Platform): Promise<void> {
  const work = await platform.query<{ id: string }>(sql`
    select id from routine_work
    where ended_at is null and status in ('working', 'retrying') and not ${hasJob(sql`'routine:' || routine_work.id`, 900)}`);
  await addJobs(
    platform,
    work.map(({ id }) => workJob(id)),
  );
}

async function rehearseWithoutJobs(platform: Platform): Promise<void> {
  const rehearsals = await platform.query<{ id: string }>(sql`
    select id from rehearsals
    where due_at <= ${platform.clock.now()}::timestamptz and not exists (select from workers where id = rehearsals.worker_id)
      and not ${hasJob(sql`'rehearse:' || rehearsals.id`, 60)} limit 1000`);
  await addJobs(
    platform,
    rehearsals.map(({ id }) => rehearseJob(id)),
  );
}

async function judgeSampledRuns(platform: Platform): Promise<void> {
  const workspaces = await platform.query<{ id: string }>(sql`
    select id from workspaces
    where exists (select from judgements where workspace_id = workspaces.id and due_at <= ${platform.clock.now()}::timestamptz)
      and not ${hasJob(sql`'judge:' || workspaces.id`, JUDGE_SECONDS)}`);
  await addJobs(
    platform,
    workspaces.map(({ id }) => judgeJob(id)),
  );
}

async function fireTriggersWithoutJobs(platform: Platform): Promise<void> {
  const triggers = await platform.query<{ id: string }>(sql`
    select id from triggers
    where due_at <= ${platform.clock.now()}::timestamptz and not ${hasJob(sql`'trigger:' || triggers.id`, 2 * LOOK_SECONDS)} limit 1000`);
  await addJobs(
    platform,
    triggers.map(({ id }) => triggerJob(id)),
  );
}

async function admitWhereThereIsRoom(platform: Platform, worker: Worker): Promise<void> {
  const now = platform.clock.now();
  const queues = await platform.query<{ id: string }>(sql`
    select id from queues
    where concurrency > (select count(*) from runs where queue_id = queues.id and admitted) and (
      exists (select from runs where queue_id = queues.id and wake_at <= ${now}::timestamptz)
      or exists (select from runs where queue_id = queues.id and waits_on is not null)
      or exists (select from holds where workspace_id = queues.workspace_id and subject = ${MODEL_SUBJECT} and cause = 'missing')
      or not paused and (
        exists (select from cases where queue_id = queues.id and status = 'pending' and due_at is not null)
        or exists (select from cases where queue_id = queues.id and status = 'postponed' and due_at <= ${now}::timestamptz)))`);
  for (const { id } of queues) await worker.admit(id);
}

/** Dead credentials stay flagged. Their probe is due, so the next case goes straight through to try them. */
async function liftUnprobedHolds(platform: Platform): Promise<void> {
  const now = platform.clock.now();
  const holds = await platform.db.hold.findMany({
    where: { cause: { not: "credentials" }, probeAt: { lt: after(now, -UNPROBED_SECONDS) } },
  });
  for (const { workspaceId, subject, cause } of holds) {
    await platform.transaction((tx) => liftHold(tx, workspaceId, subject, now, cause));
    platform.signals.send("changed", workspaceId);
  }
}

/** Replacing a locked job marks it as spent, and graphile-worker never clears those away. */
async function clearSpentJobs(platform: Platform): Promise<void> {
  await platform.query(sql`
    select count(*)::int from graphile_worker.complete_jobs(array(select id from graphile_worker.jobs where attempts >= max_attempts and locked_at is null))`);
}

type Chore = (platform: Platform, worker: Worker) => Promise<unknown>;

/** One that fails, even every time, keeps none of the others from being done. */
function eachOf(...chores: Chore[]): (platform: Platform, worker: Worker) => Promise<void> {
  return async (platform, worker) => {
    const errors: unknown[] = [];
    for (const chore of chores) await chore(platform, worker).catch((error) => errors.push(error));
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors, "Several chores failed");
  };
}

/** What depends on time alone, and the net under every job: whatever should have one and has none gets one here. */
export const sweep = eachOf(
  (_, worker) => worker.abandonEnded(),
  wakeRunsWithoutJobs,
  settleWritesWithoutJobs,
  wakeForReplies,
  admitWhereThereIsRoom,
  liftUnprobedHolds,
  tendRequests,
  reviewEndedRuns,
  judgeSampledRuns,
  clearSpentJobs,
  foldCaseCounts,
  applyRetention,
  deliverMessagesWithoutJobs,
  fireTriggersWithoutJobs,
  queueDigests,
  tendWebhooks,
  tendRoutineWork,
  carryOnRoutineWorkWithoutJobs,
  rehearseWithoutJobs,
  rollUp,
);

/** Housekeeping that nothing waits for, and that is therefore done less often than the sweep. */
export const tidy = eachOf(forgetOldCalls, forgetOldEvidence, forgetSpentCheckpoints, foldLabelCounts);

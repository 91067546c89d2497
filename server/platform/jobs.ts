import { z } from "zod";
import type { Store } from "./database";
import { type Sql, sql } from "./sql";

/** A job only says where to look. It may come twice or late, and the stored state decides what happens. */
export const jobPayloads = {
  wake: z.object({ runId: z.string(), queueId: z.string() }),
  admit: z.object({ queueId: z.string() }),
  settle: z.object({ effectId: z.string() }),
  deliver: z.object({ deliveryId: z.string() }),
  webhook: z.object({ webhookId: z.string() }),
  /** One look at a schedule, a mailbox or the like. */
  trigger: z.object({ triggerId: z.string() }),
  /** One step of compiling or repairing a routine. */
  routine: z.object({ workId: z.string() }),
  /** Takes a dry run, or an attempt at a test, as far as it can go. */
  rehearse: z.object({ rehearsalId: z.string() }),
  /** Has a workspace's sampled runs judged by their rubrics. */
  judge: z.object({ workspaceId: z.string() }),
  /** The exception: it is the only record of the click. A repeat finds the request closed. */
  click: z.object({
    connectionId: z.string(),
    key: z.string(),
    decision: z.enum(["approve", "reject"]),
    user: z.string(),
    place: z.string(),
  }),
};

export type JobName = keyof typeof jobPayloads;
export type JobPayload<Name extends JobName> = z.infer<(typeof jobPayloads)[Name]>;

export type Job = {
  [Name in JobName]: {
    name: Name;
    payload: JobPayload<Name>;
    /** At once, if left out. */
    at?: Date;
    /** Replaces a waiting job that has the same key. */
    key?: string;
    /** Goes before jobs that are not. */
    urgent?: boolean;
  };
}[JobName];

/** A job that is due at once is dated in the past, so that no difference between clocks can delay it. */
const AT_ONCE = new Date(0);

function addJobsSql(jobs: readonly Job[]): Sql {
  const specs = jobs.map(({ name, payload, at = AT_ONCE, key, urgent }) => ({
    identifier: name,
    payload,
    run_at: at,
    job_key: key,
    priority: urgent ? -1 : 0,
  }));
  return sql`
    select count(*)::int from graphile_worker.add_jobs(
      array(select json_populate_recordset(null::graphile_worker.job_spec, ${JSON.stringify(specs)}::text::json)))`;
}

/** Inside a transaction, the jobs are added or lost with it. */
export async function addJobs(store: Store, jobs: readonly Job[]): Promise<void> {
  if (jobs.length > 0) await store.query(addJobsSql(jobs));
}

/** An expression that adds a job, due at once, each time that it is evaluated. */
export function addJobSql(name: JobName, payload: Sql): Sql {
  return sql`(graphile_worker.add_job(${name}::text, ${payload}, run_at => ${AT_ONCE}::timestamptz)).id::text`;
}

/** Has these queues look for work. */
export function addAdmitJobs(store: Store, queueIds: Iterable<string>): Promise<void> {
  return addJobs(
    store,
    [...new Set(queueIds)].map((queueId) => ({ name: "admit", payload: { queueId } })),
  );
}

export function settleJob(effectId: string, at?: Date): Job {
  return { name: "settle", payload: { effectId }, key: `settle:${effectId}`, at };
}

export function deliverJob(deliveryId: string, at?: Date): Job {
  return { name: "deliver", payload: { deliveryId }, key: `deliver:${deliveryId}`, at };
}

export function webhookJob(webhookId: string, at?: Date): Job {
  return { name: "webhook", payload: { webhookId }, key: `webhook:${webhookId}`, at };
}

export function triggerJob(triggerId: string, at?: Date): Job {
  return { name: "trigger", payload: { triggerId }, key: `trigger:${triggerId}`, at };
}

export function rehearseJob(rehearsalId: string, more: { at?: Date; urgent?: boolean } = {}): Job {
  return { name: "rehearse", payload: { rehearsalId }, key: `rehearse:${rehearsalId}`, ...more };
}

export function judgeJob(workspaceId: string): Job {
  return { name: "judge", payload: { workspaceId }, key: `judge:${workspaceId}` };
}

export function wakeJob(payload: JobPayload<"wake">, more: { at?: Date; urgent?: boolean } = {}): Job {
  return { name: "wake", payload, key: `wake:${payload.runId}`, ...more };
}

import type pg from "pg";
import { countLiveWorkers } from "~/server/platform/live-workers";
import type { Settings } from "~/server/platform/settings";
import { counted } from "~/server/platform/wording";
import { type Diagnosis, ok, problem, warning } from "./diagnosis";

const OVERDUE_MINUTES = 5;

export interface WorkFacts {
  workers: number;
  overdueJobs: number;
  /** Writes in doubt that Casework should have looked up by now, and those that wait for a person. */
  overdueWrites: number;
  askedWrites: number;
  holds: string[];
  restoredQueues: number;
  workspaces: number;
  workspacesWithKey: number;
}

// A job that is due at once is dated 1970, so its age counts from when it was last touched.
const FACTS = `
  with overdue as (select now() - make_interval(mins => ${OVERDUE_MINUTES}) as since)
  select
    (select count(*)::int from graphile_worker.jobs
      where locked_at is null and greatest(run_at, updated_at) < since) as "overdueJobs",
    (select count(*)::int from effects where status in ('sent', 'unknown') and due_at < since) as "overdueWrites",
    (select count(distinct effect_id)::int from requests
      where status = 'open' and kind = 'unknown_outcome') as "askedWrites",
    array(select message from holds where opened_at is not null order by opened_at) as holds,
    (select count(*)::int from queues where restored) as "restoredQueues",
    (select count(*)::int from workspaces) as workspaces,
    (select count(model_key)::int from workspaces) as "workspacesWithKey"
  from overdue`;

export async function readWork(client: pg.Client): Promise<WorkFacts> {
  return { ...(await client.query(FACTS)).rows[0], workers: await countLiveWorkers(client) };
}

function judgeJobs({ overdueJobs, workers }: WorkFacts): Diagnosis {
  if (overdueJobs === 0) return ok("Jobs", "None is overdue.");
  const advice = workers > 0 ? "Add a worker, or raise CASEWORK_CONCURRENCY." : "Start a worker.";
  return warning("Jobs", `${counted(overdueJobs, "job")} waiting for over ${OVERDUE_MINUTES} minutes. ${advice}`);
}

function judgeWrites({ overdueWrites, askedWrites }: WorkFacts): Diagnosis {
  const found = [
    askedWrites > 0 && `${counted(askedWrites, "write")} that only a person can settle: answer in the inbox.`,
    overdueWrites > 0 &&
      `${counted(overdueWrites, "write")} in doubt and overdue for a look-up: see to the workers and the holds.`,
  ].filter(Boolean);
  return found.length > 0 ? warning("Writes", found.join(" ")) : ok("Writes", "None is left in doubt.");
}

function judgeHolds({ holds, restoredQueues }: WorkFacts): Diagnosis[] {
  const found = holds.map((message) => `${message} The queue's page shows the way out.`);
  if (restoredQueues > 0)
    found.push(`${counted(restoredQueues, "queue")} paused by a restore. Check the cases, then resume.`);
  return found.length > 0 ? found.map((text) => warning("Holds", text)) : [ok("Holds", "None.")];
}

export function judgeModelKey(
  { modelKey }: Settings,
  { workspaces, workspacesWithKey }: Pick<WorkFacts, "workspaces" | "workspacesWithKey">,
): Diagnosis {
  if (modelKey) return ok("Model key", "ANTHROPIC_API_KEY is set. It was not tried.");
  if (workspaces > 0 && workspacesWithKey === workspaces)
    return ok("Model key", "Each workspace has its own. None was tried.");
  const which = workspacesWithKey > 0 ? ` in ${counted(workspaces - workspacesWithKey, "workspace")}` : "";
  return warning("Model key", `There is none${which}. Enter one in Settings, or set ANTHROPIC_API_KEY.`);
}

export function judgeWork(facts: WorkFacts, settings: Settings): Diagnosis[] {
  // With Casework stopped and nothing to do, having no worker is no fault.
  const noWorker = facts.overdueJobs + facts.overdueWrites > 0 ? problem : warning;
  return [
    facts.workers > 0
      ? ok("Workers", `${facts.workers} alive.`)
      : noWorker("Workers", "None is alive, so no case is worked. Run `casework start` or `casework worker`."),
    judgeJobs(facts),
    judgeWrites(facts),
    ...judgeHolds(facts),
    judgeModelKey(settings, facts),
  ];
}

import { after } from "~/server/platform/clock";
import { addJobs, judgeJob } from "~/server/platform/jobs";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { changeFindings } from "../change-findings";
import { insertFindingsSql } from "../insert-findings";
import { askJudge, type Judged } from "./ask-judge";

const AT_ONCE = 16;
/** The wait after each failed attempt. One attempt more than these is the last. */
const WAITS_SECONDS = [30, 300, 1800];
const ANSWER_SECONDS = 240;
/** After this long, an attempt counts as lost with its worker. */
export const JUDGE_SECONDS = ANSWER_SECONDS + 60;

const BROKE_OFF: Judged = { problem: "The judging broke off with an error in Casework.", mayPass: true, usd: 0 };

interface Attempt {
  runId: string;
  attempts: number;
}

function claimDue(platform: Platform, workspaceId: string): Promise<Attempt[]> {
  const now = platform.clock.now();
  return platform.query<Attempt>(sql`
    with due as materialized (
      select run_id from judgements where workspace_id = ${workspaceId}::uuid and due_at <= ${now}::timestamptz
      order by due_at limit ${AT_ONCE}::int for update skip locked
    )
    update judgements set attempts = attempts + 1, due_at = ${after(now, JUDGE_SECONDS)}::timestamptz
    from due where judgements.run_id = due.run_id returning due.run_id as "runId", attempts`);
}

/** The attempt's number is its fence: one that was taken for lost stores nothing. */
async function store(platform: Platform, attempt: Attempt, judged: Judged): Promise<void> {
  const now = platform.clock.now();
  const usd = { increment: judged.usd };
  if ("problem" in judged) {
    const wait = judged.mayPass ? WAITS_SECONDS[attempt.attempts - 1] : undefined;
    const data = { usd, problem: judged.problem, dueAt: wait ? after(now, wait) : null };
    await platform.db.judgement.updateMany({ where: attempt, data });
    return;
  }
  await changeFindings(platform, attempt.runId, async (tx) => {
    const { count } = await tx.db.judgement.updateMany({ where: attempt, data: { usd, problem: null, dueAt: null } });
    if (count === 0 || judged.findings.length === 0) return;
    await tx.query(sql`
      with fenced as (select id, workspace_id, version_id from runs where id = ${attempt.runId}::uuid)
      ${insertFindingsSql(judged.findings, now)} returning id`);
  });
}

async function judge(platform: Platform, attempt: Attempt, stopping: AbortSignal): Promise<void> {
  const { runId, attempts } = attempt;
  if (attempts > WAITS_SECONDS.length + 1) return store(platform, attempt, BROKE_OFF);
  const judged = await askJudge(
    platform,
    runId,
    AbortSignal.any([stopping, AbortSignal.timeout(ANSWER_SECONDS * 1000)]),
  ).catch((err) => {
    platform.log.error({ err, runId }, "A run could not be judged");
    return BROKE_OFF;
  });
  if (!stopping.aborted || "findings" in judged) return store(platform, attempt, judged);
  // A shutdown is no fault of the attempt's.
  const data = { attempts: attempts - 1, dueAt: platform.clock.now(), usd: { increment: judged.usd } };
  await platform.db.judgement.updateMany({ where: attempt, data });
}

/** The job: has the model judge some of a workspace's sampled runs, and comes again while more are due. */
export async function judgeRuns(platform: Platform, workspaceId: string, stopping: AbortSignal): Promise<void> {
  if (stopping.aborted) return;
  const due = await claimDue(platform, workspaceId);
  if (due.length === 0) return;
  const results = await Promise.allSettled(due.map((attempt) => judge(platform, attempt, stopping)));
  platform.signals.send("changed", workspaceId);
  for (const result of results) if (result.status === "rejected") throw result.reason;
  if (due.length === AT_ONCE) await addJobs(platform, [judgeJob(workspaceId)]);
}

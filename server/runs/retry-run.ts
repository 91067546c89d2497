import type { Scope } from "~/server/access/scope";
import { definitionOf } from "~/server/agents/definition";
import { type LockedCase, withLockedCase } from "~/server/cases/lock-case";
import type { Entry } from "~/server/engine/entries";
import { hastenProbes } from "~/server/engine/holds/take-probe";
import type { LockedRun } from "~/server/engine/store-move";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { newId } from "~/server/platform/ids";
import { addAdmitJobs } from "~/server/platform/jobs";
import { refusePracticeCase } from "~/server/practice/refuse-practice-case";
import { findRun, getRun } from "./list-runs";
import { failureOf } from "./run-view";
import { whyStartOver } from "./where-to-resume";

export type RetryFrom = "failure" | "start";

/** The version that a retry would run on, and why it would have to start over, if it would. */
export async function planRetry({ db }: Store, runId: string) {
  const run = await db.run.findUniqueOrThrow({
    where: { id: runId },
    include: {
      version: true,
      routine: { select: { code: true } },
      case: {
        select: { edits: true, filesRemovedAt: true, queue: { select: { agent: { select: { liveVersion: true } } } } },
      },
    },
  });
  const live = run.case.queue.agent.liveVersion ?? run.version;
  const unchanged = { versionId: live.id, status: "live", code: run.routine?.code } as const;
  const startsOverBecause = whyStartOver({
    routine:
      run.performer === "routine" ? { unchanged: (await db.routine.count({ where: unchanged })) > 0 } : undefined,
    failure: failureOf(run),
    closedByAgent: run.summary !== null,
    caseEdited: run.case.edits !== run.caseEdits,
    removed: {
      journal: run.journalRemovedAt !== null,
      files: run.case.filesRemovedAt !== null && run.case.filesRemovedAt > run.createdAt,
    },
    ranWith: { ...definitionOf(run.version), pins: run.version.pins },
    live: { ...definitionOf(live), pins: live.pins },
  });
  return { run, live, startsOverBecause };
}

/** Makes the next run of a locked case, and returns its id. */
export async function startRetry(
  tx: Store,
  { caller, clock }: Scope,
  row: LockedCase["row"],
  latest: LockedRun,
  from: RetryFrom = "failure",
): Promise<string> {
  if (latest.live)
    throw new Problem("conflict", "This case already has a run under way. Stop that one first, or let it finish.");
  await refusePracticeCase(tx, row.id);
  const now = clock.now();
  const { run, live, startsOverBecause } = await planRetry(tx, latest.id);
  const continues = from === "failure" && !startsOverBecause;
  const entries: Entry[] = continues ? [{ kind: "continued", by: caller.name }] : [];
  const id = newId();

  await tx.db.run.update({ where: { id: run.id }, data: { latest: false }, select: { id: true } });
  await tx.db.run.create({
    select: { id: true },
    data: {
      id,
      workspaceId: row.workspaceId,
      caseId: row.id,
      queueId: row.queueId,
      versionId: live.id,
      number: row.runCount + 1,
      origin: continues ? "continued" : "started_over",
      retriedBy: caller.name,
      ...(continues && { performer: run.performer, routineId: run.routineId }),
      lineage: continues ? [...run.lineage, run.id] : [],
      caseEdits: row.edits,
      status: "pending",
      admitted: false,
      wakeAt: now,
      journalLength: entries.length,
      entries: {
        createMany: { data: entries.map((entry, index) => ({ seq: index + 1, at: now, body: JSON.stringify(entry) })) },
      },
      createdAt: now,
    },
  });
  // The bounds are there to stop an agent, not a person.
  const bounds = { postponements: 0, handovers: 0, codeRetries: 0 };
  await tx.db.case.update({
    where: { id: row.id },
    data: { ...bounds, status: "pending", dueAt: null, runCount: { increment: 1 }, updatedAt: now },
    select: { id: true },
  });
  await hastenProbes(tx, row.workspaceId, live.needs, now);
  await addAdmitJobs(tx, [row.queueId]);
  return id;
}

/** Goes on from the failed step where it can, and otherwise starts over, briefed on what was already done. */
export async function retryRun(scope: Scope, { id, from }: { id: string; from?: RetryFrom }) {
  const { caseId } = await findRun(scope, id);
  const retryId = await withLockedCase(scope, caseId, (tx, { row, run }) => {
    if (run?.id !== id)
      throw new Problem("conflict", "This case has a later run, so this one can no longer be retried.");
    return startRetry(tx, scope, row, run, from);
  });
  return getRun(scope, retryId);
}

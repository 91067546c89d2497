import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { effectView } from "~/server/effects/effect-view";
import { failureSchema } from "~/server/engine/failures";
import { Problem } from "~/server/platform/errors";
import { timeField } from "~/server/platform/fields";
import { diagnose, remedyView } from "./diagnose";
import { getRunTimeline } from "./get-run-timeline";
import { findRun } from "./list-runs";
import { readSources } from "./read-sources";
import { failureOf, nextStepOf } from "./run-view";
import { type TimelineItem, timelineItem } from "./timeline-item";

export const failureReportView = failureSchema.extend({
  runId: z.string(),
  caseId: z.string(),
  caseTitle: z.string(),
  agent: z.string(),
  version: z.number(),
  failedAt: timeField,
  step: z.string(),
  /** What Casework tried before it gave up, oldest first. */
  recoveries: z.array(z.object({ at: timeField, text: z.string(), attempt: z.number().optional() })),
  /** The trouble in a portal that the run did not get past, if there was any. */
  portal: timelineItem.pick({ trouble: true, evidence: true }).optional(),
  writes: z.array(effectView),
  nextStep: z.string(),
  /** The next step as something to press. */
  remedy: remedyView,
});

const RECOVERIES = ["setback", "waiting", "looked", "remark", "recovered"];

const isTrouble = ({ type, trouble }: TimelineItem): boolean => type === "remark" && trouble !== undefined;

/** It is behind the run once a later call has gone well, other than the one that gave the case up. */
function lastTrouble(items: TimelineItem[]): TimelineItem | undefined {
  const wentWell = items.findLastIndex(
    ({ type, tone, tool }) => type === "call" && tone === "good" && tool !== "fail_case",
  );
  return items.slice(wentWell + 1).findLast(isTrouble);
}

export async function getFailureReport(scope: Scope, id: string): Promise<z.input<typeof failureReportView>> {
  const run = await findRun(scope, id);
  const failure = failureOf(run);
  if (!failure || !run.endedAt) throw new Problem("not_found", "This run has not failed, so it has no failure report.");
  const [{ items, writes }, sourceOf, now] = await Promise.all([
    getRunTimeline(scope, id),
    readSources(scope),
    scope.db.case.findUniqueOrThrow({
      where: { id: run.caseId },
      select: { edits: true, queue: { select: { agent: { select: { liveVersionId: true } } } } },
    }),
  ]);
  const { remedy } = diagnose({
    failure,
    agent: {
      ...run.version.agent,
      changed: now.queue.agent.liveVersionId !== run.versionId,
      routineChanged: run.routine?.status !== "live",
    },
    source: sourceOf(run.failureSubject, run.endedAt),
    case: { id: run.caseId, changed: now.edits !== run.caseEdits },
  });
  const own = items.filter(({ runId }) => runId === id);
  const lastCall = own.findLastIndex(({ type }) => type === "call");
  const after = own[lastCall];
  const withNoCall = run.journalRemovedAt
    ? "Not known, since this run's steps have been removed"
    : "Before its first call";
  return {
    ...failure,
    runId: id,
    caseId: run.caseId,
    caseTitle: run.case.title,
    agent: run.version.agent.slug,
    version: run.version.number,
    failedAt: run.endedAt,
    step: failure.step ?? (after ? `After: ${after.text}` : withNoCall),
    // Where nothing outside spoke, the evidence is what the run had used.
    evidence:
      failure.evidence?.detail || failure.evidence?.status
        ? failure.evidence
        : { ...failure.evidence, detail: usedBy(run) },
    recoveries: own.slice(lastCall + 1).filter((item) => RECOVERIES.includes(item.type) && !isTrouble(item)),
    portal: lastTrouble(own),
    writes,
    nextStep: nextStepOf(run, failure),
    remedy,
  };
}

function usedBy({ steps, inputTokens, outputTokens, usd, workedMs }: Awaited<ReturnType<typeof findRun>>): string {
  return `Steps: ${steps}. Tokens: ${(inputTokens + outputTokens).toLocaleString("en")}. Cost: $${usd.toFixed(4)}. Seconds at work: ${(workedMs / 1000).toFixed(1)}.`;
}

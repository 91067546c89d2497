import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { effectView, toEffectView } from "~/server/effects/effect-view";
import { readJournal } from "~/server/engine/sql/read-journal";
import { timeField } from "~/server/platform/fields";
import { findRun } from "./list-runs";
import { planRetry } from "./retry-run";
import { toTimeline } from "./timeline";
import { type TimelineItem, timelineItem } from "./timeline-item";

export const runTimelineView = z.object({
  items: z.array(timelineItem),
  /** Set once retention or erasing has removed the items. */
  journalRemovedAt: timeField.nullable(),
  /** From the ledger: every write of the case, whichever run made it. */
  writes: z.array(effectView),
  /** Null if a retry can go on from where this run ended. */
  retryStartsOverBecause: z.string().nullable(),
});

async function markExpired({ db }: Scope, items: TimelineItem[]): Promise<TimelineItem[]> {
  const ids = items.flatMap(({ evidence }) => evidence?.id ?? []);
  if (ids.length === 0) return items;
  const kept = await db.evidence.findMany({ where: { id: { in: ids } }, select: { id: true } });
  return items.map(({ evidence, ...item }) => ({
    ...item,
    evidence: evidence && { id: evidence.id, expired: !kept.some(({ id }) => id === evidence.id) },
  }));
}

export async function getRunTimeline(scope: Scope, id: string): Promise<z.input<typeof runTimelineView>> {
  const run = await findRun(scope, id);
  const [rows, writes, retry] = await Promise.all([
    readJournal(scope, [...run.lineage, id]),
    scope.db.effect.findMany({ where: { caseId: run.caseId }, orderBy: { id: "asc" }, omit: { result: true } }),
    run.endedAt && planRetry(scope, id),
  ]);
  return {
    items: await markExpired(scope, toTimeline(rows)),
    journalRemovedAt: run.journalRemovedAt,
    writes: writes.map(toEffectView),
    retryStartsOverBecause: retry?.startsOverBecause ?? null,
  };
}

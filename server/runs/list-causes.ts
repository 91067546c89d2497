import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { everyRowSql, narrowed, plannedAfresh } from "~/server/platform/find-rows";
import { sql } from "~/server/platform/sql";
import { diagnose, liesWithAgent, remedyView } from "./diagnose";
import { readSources } from "./read-sources";
import { NEEDS_ATTENTION, NO_SUBJECT, type RunFilter, runsMatching } from "./run-filter";
import { failureOf } from "./run-view";

export const causeView = z.object({
  id: z.string(),
  count: z.number(),
  text: z.string(),
  remedy: remedyView,
  /** Added to the filter, with `needsAttention`, this leaves the runs of this cause. */
  filter: z.object({ code: z.string(), subject: z.string(), agent: z.string().optional() }),
});

type CauseView = z.input<typeof causeView>;

interface Group {
  subject: string | null;
  versionId: string;
  routineId: string | null;
  count: number;
  failure: string | null;
  endedAt: Date | null;
}

/** The matching failures that need attention, grouped by cause, the largest group first. */
export async function listCauses(scope: Scope, filter: RunFilter): Promise<{ items: CauseView[] }> {
  const { db } = scope;
  const failed = narrowed(await runsMatching(scope, filter), NEEDS_ATTENTION, sql`status = 'failed'`);
  // Any one failure can speak for its group.
  const groups = await plannedAfresh(scope, (tx) =>
    tx.query<Group>(sql`
      select failure_subject as subject, version_id as "versionId", routine_id as "routineId", count(*)::int,
        max(failure) as failure, max(ended_at) as "endedAt"
      from (${everyRowSql(failed)}) runs group by failure_code, failure_subject, version_id, routine_id order by max(ended_at)`),
  );
  if (groups.length === 0) return { items: [] };
  const [sourceOf, versions] = await Promise.all([
    readSources(scope),
    db.agentVersion.findMany({
      where: { id: { in: groups.map(({ versionId }) => versionId) } },
      select: {
        id: true,
        routines: { where: { status: "live" }, select: { id: true } },
        agent: { select: { slug: true, name: true, liveVersionId: true } },
      },
    }),
  ]);

  // Of the groups that make up one cause, the one that failed last decides what to do.
  const causes = new Map<string, CauseView>();
  for (const { subject, versionId, routineId, count, ...latest } of groups) {
    const failure = failureOf(latest);
    const { agent, routines } = versions.find(({ id }) => id === versionId) ?? {};
    if (!failure || !agent || !latest.endedAt) continue;
    const { cause: text, remedy } = diagnose({
      failure,
      agent: { ...agent, changed: agent.liveVersionId !== versionId, routineChanged: routines?.[0]?.id !== routineId },
      source: sourceOf(subject, latest.endedAt),
    });
    const narrowing = {
      code: failure.code,
      subject: subject ?? NO_SUBJECT,
      agent: liesWithAgent(failure) ? agent.slug : filter.agent,
    };
    const id = JSON.stringify(Object.values(narrowing));
    causes.set(id, { id, count: count + (causes.get(id)?.count ?? 0), text, remedy, filter: narrowing });
  }
  return { items: [...causes.values()].sort((a, b) => b.count - a.count || a.id.localeCompare(b.id)) };
}

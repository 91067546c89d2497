import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { found, Problem } from "~/server/platform/errors";
import { timeField } from "~/server/platform/fields";
import { addTo, type Figures, versionField } from "./figures";
import { periodOf, periodQuery } from "./period";
import { withFigures } from "./rollups";
import { breakdownView, summaryView, toBreakdown, toSummary } from "./summary";

export const insightsQuery = periodQuery.extend({
  /** A slug. Without it, the figures are the workspace's. */
  agent: z.string().optional(),
  version: versionField.optional(),
});

/** `since` and `before` are what the Runs list takes as `endedSince` and `endedBefore`. */
export const daysView = z.object({ from: z.string(), to: z.string(), since: timeField, before: timeField });

export const insightsView = daysView.extend({
  total: breakdownView,
  /** As many days, just before. */
  previous: summaryView,
  step: z.enum(["day", "week"]),
  series: z.array(daysView.extend(summaryView.shape)),
});

type Query = z.output<typeof insightsQuery>;

export async function findOwner(scope: Scope, { agent, version }: Query): Promise<string> {
  if (agent === undefined) {
    if (version !== undefined) throw new Problem("invalid", "agent: say whose version this is.");
    return scope.caller.workspaceId;
  }
  const { id: agentId } = await findAgent(scope, agent);
  if (version === undefined) return agentId;
  const row = await scope.db.agentVersion.findFirst({ where: { agentId, number: version }, select: { id: true } });
  return found(row, `version ${version} of this agent`).id;
}

export async function getInsights(scope: Scope, query: Query): Promise<z.input<typeof insightsView>> {
  const { whole, previous, step, steps } = periodOf(query, scope.clock.now());
  const ownerId = await findOwner(scope, query);
  const [before, ...series] = await withFigures(
    scope,
    [previous, ...steps].map((days) => ({ ...days, ownerId })),
  );
  return {
    ...whole,
    total: toBreakdown(series.reduce<Figures>((sum, { figures }) => addTo(sum, figures), new Map())),
    previous: toSummary(before?.figures ?? new Map()),
    step,
    series: series.map((days) => ({ ...days, ...toSummary(days.figures) })),
  };
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { Problem } from "~/server/platform/errors";
import { timeField } from "~/server/platform/fields";
import { versionField } from "./figures";
import { daysView } from "./get-insights";
import { periodOf, periodQuery } from "./period";
import { withFigures } from "./rollups";
import { breakdownView, toBreakdown } from "./summary";

const USUAL = 3;
const MOST = 6;

export const comparisonQuery = periodQuery.extend({
  agent: z.string(),
  /** By default, the latest three. */
  versions: z.array(versionField).min(1).max(MOST).optional(),
});

export const comparisonView = daysView.extend({
  items: z.array(breakdownView.extend({ version: z.number(), note: z.string().nullable(), publishedAt: timeField })),
});

/** The same period's figures for several versions of one agent, oldest first. */
export async function compareVersions(
  scope: Scope,
  query: z.output<typeof comparisonQuery>,
): Promise<z.input<typeof comparisonView>> {
  const { whole } = periodOf(query, scope.clock.now());
  const { id: agentId } = await findAgent(scope, query.agent);
  const versions = await scope.db.agentVersion.findMany({
    where: { agentId, number: { in: query.versions } },
    select: { id: true, number: true, note: true, publishedAt: true },
    orderBy: { number: "desc" },
    take: query.versions ? MOST : USUAL,
  });
  const missing = query.versions?.find((wanted) => !versions.some(({ number }) => number === wanted));
  if (missing) throw new Problem("not_found", `There is no version ${missing} of this agent.`);

  const sums = await withFigures(
    scope,
    versions.reverse().map((version) => ({ ...version, ...whole, ownerId: version.id })),
  );
  return {
    ...whole,
    items: sums.map(({ number, note, publishedAt, figures }) => ({
      version: number,
      note,
      publishedAt,
      ...toBreakdown(figures),
    })),
  };
}

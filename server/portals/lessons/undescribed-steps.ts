import { z } from "zod";
import { stepInputs } from "~/connections/browser/step";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { toolNameOf } from "~/server/connections/tool-name";
import { type Call, CorruptJournal } from "~/server/engine/fold";
import { loadState } from "~/server/engine/load-state";
import type { Run } from "~/server/platform/generated/client";
import type { Page } from "~/server/platform/paging";
import { aimOf, stepKeyOf } from "./step-key";
import { isDescribed } from "./with-description";

const RECENT_RUNS = 5;

export const undescribedView = z.object({
  connection: z.object({ slug: z.string(), name: z.string() }),
  step: z.string(),
  /** The routine's own, which is too short. */
  description: z.string().nullable(),
  /** The latest run in which it succeeded. */
  runId: z.string(),
});

export interface Undescribed extends z.input<typeof undescribedView> {
  connectionId: string;
  /** Of its latest description, which was reverted. Otherwise 0. */
  number: number;
  /** The page that it found and the page that it left, each as the JSON of a result. */
  seen: { before?: string; after?: string }[];
}

async function routinesCalls(scope: Scope, run: Run): Promise<Call[]> {
  try {
    const { escalation, turns } = await loadState(scope, run);
    return (escalation?.turns ?? turns).flatMap(({ calls }) => calls);
  } catch (error) {
    if (error instanceof CorruptJournal) return [];
    throw error;
  }
}

/** A routine is a script, so its steps are known only from its runs: the latest that completed. */
export async function listUndescribed(scope: Scope, slug: string): Promise<Page<Undescribed>> {
  const { db } = scope;
  const { id: agentId, workspaceId, liveVersion } = await findAgent(scope, slug);
  const [routine, portals, descriptions] = await Promise.all([
    db.routine.findFirst({ where: { agentId, status: "live" }, select: { id: true } }),
    db.connection.findMany({
      where: { id: { in: liveVersion?.uses ?? [] }, kind: "browser" },
      select: { id: true, slug: true, name: true },
    }),
    db.lesson.findMany({ where: { agentId, kind: "description" }, orderBy: { number: "desc" } }),
  ]);
  if (!routine || portals.length === 0) return { items: [], nextCursor: null };
  const runs = await db.run.findMany({
    // Ids sort by time, so no run from before the routine is looked at.
    where: { workspaceId, id: { gt: routine.id }, routineId: routine.id, status: "completed" },
    orderBy: { id: "desc" },
    take: RECENT_RUNS,
  });
  const tools = new Map(
    portals.flatMap((portal) =>
      Object.keys(stepInputs).map((action) => [toolNameOf(portal.slug, action), { portal, action }]),
    ),
  );

  const steps = new Map<string, Undescribed>();
  for (const run of runs) {
    const pages = new Map<string, string | undefined>();
    for (const { name, input, result } of await routinesCalls(scope, run)) {
      const tool = tools.get(name);
      if (!tool || !result?.ok) continue;
      const { id: connectionId, ...connection } = tool.portal;
      const seen = { before: pages.get(connectionId), after: result.data };
      pages.set(connectionId, result.data);
      const aim = aimOf(tool.action, input);
      const step = stepKeyOf(aim);
      const versions = descriptions.filter((each) => each.connectionId === connectionId && each.step === step);
      if (isDescribed(aim.description) || versions.some(({ revertedAt }) => !revertedAt)) continue;
      const key = `${connectionId} ${step}`;
      const first = { connection, connectionId, step, description: aim.description || null, runId: run.id };
      const known = steps.get(key) ?? { ...first, number: versions[0]?.number ?? 0, seen: [] };
      steps.set(key, { ...known, seen: [...known.seen, seen] });
    }
  }
  return { items: [...steps.values()], nextCursor: null };
}

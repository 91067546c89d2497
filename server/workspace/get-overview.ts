import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { countCases } from "~/server/cases/case-counts";
import { plannedAfresh } from "~/server/platform/find-rows";
import { sql } from "~/server/platform/sql";
import { holdView, listHolds } from "~/server/queues/list-holds";
import { NEEDS_ATTENTION } from "~/server/runs/run-filter";

export const overviewView = z.object({
  needsAttention: z.number(),
  openRequests: z.number(),
  running: z.number(),
  holds: z.array(holdView),
  /** How far a newcomer has come. */
  has: z.object({
    modelKey: z.boolean(),
    connection: z.boolean(),
    publishedAgent: z.boolean(),
    queue: z.boolean(),
    case: z.boolean(),
    completedCase: z.boolean(),
  }),
});

type Amounts = Pick<z.input<typeof overviewView>, "needsAttention" | "openRequests" | "running">;

/** Each count reads a partial index, so history does not slow it. */
async function amountsOf(scope: Scope): Promise<Amounts> {
  const own = sql`workspace_id = ${scope.caller.workspaceId}::uuid`;
  const [amounts] = await plannedAfresh(scope, (tx) =>
    tx.query<Amounts>(sql`
      select (select count(*)::int from runs where ${own} and ${NEEDS_ATTENTION}) as "needsAttention",
        (select count(*)::int from requests where ${own} and status = 'open') as "openRequests",
        (select count(*)::int from runs where ${own} and admitted and status = 'running') as running`),
  );
  if (!amounts) throw new Error("Counting gave no row");
  return amounts;
}

export async function getOverview(scope: Scope): Promise<z.input<typeof overviewView>> {
  const {
    db,
    caller: { workspaceId },
    settings,
  } = scope;
  const where = { workspaceId };
  const select = { id: true };
  const [amounts, holds, workspace, connection, agent, queues] = await Promise.all([
    amountsOf(scope),
    listHolds(scope),
    db.workspace.findUniqueOrThrow({ where: { id: workspaceId } }),
    db.connection.findFirst({ where, select }),
    db.agent.findFirst({ where: { ...where, liveVersionId: { not: null } }, select }),
    db.queue.findMany({ where, select }),
  ]);
  const queueIds = queues.map(({ id }) => id);
  const statuses = (await countCases(scope, queueIds)).flatMap(({ status, cases }) => (cases > 0 ? [status] : []));
  return {
    ...amounts,
    holds,
    has: {
      modelKey: Boolean(workspace.modelKey ?? settings.modelKey),
      connection: connection !== null,
      publishedAgent: agent !== null,
      queue: queues.length > 0,
      case: statuses.length > 0,
      completedCase: statuses.includes("completed"),
    },
  };
}

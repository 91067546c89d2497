import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { countCases } from "~/server/cases/case-counts";
import { found } from "~/server/platform/errors";
import type { Prisma } from "~/server/platform/generated/client";
import { keyset, type PageQuery, toPage } from "~/server/platform/paging";
import { holdsOn, listHolds } from "./list-holds";
import { forNeeds, needsOf } from "./needs";
import type { queueView } from "./queue-view";

export const withAgent = {
  agent: { select: { slug: true, name: true, liveVersion: forNeeds } },
} as const;

export type QueueWithAgent = Prisma.QueueGetPayload<{ include: typeof withAgent }>;

export async function findQueue({ db, caller }: Scope, slug: string): Promise<QueueWithAgent> {
  const where = { workspaceId_slug: { workspaceId: caller.workspaceId, slug } };
  return found(await db.queue.findUnique({ where, include: withAgent }), `queue called “${slug}”`);
}

async function viewer(
  scope: Scope,
  queues: QueueWithAgent[],
): Promise<(queue: QueueWithAgent) => z.input<typeof queueView>> {
  const holds = await listHolds(scope);
  const tallies = await countCases(
    scope,
    queues.map(({ id }) => id),
  );
  return (queue) => {
    const counts = { pending: 0, running: 0, needs_input: 0, postponed: 0, completed: 0, failed: 0, stopped: 0 };
    for (const tally of tallies) if (tally.queueId === queue.id) counts[tally.status] = tally.cases;
    return {
      ...queue,
      agent: queue.agent.slug,
      agentName: queue.agent.name,
      schema: queue.schema === null ? null : JSON.parse(queue.schema),
      holds: holdsOn(needsOf(queue.agent.liveVersion), holds),
      counts,
    };
  };
}

export async function getQueue(scope: Scope, slug: string) {
  const queue = await findQueue(scope, slug);
  return (await viewer(scope, [queue]))(queue);
}

export async function listQueues(scope: Scope, query: PageQuery) {
  const page = keyset(query, "asc");
  const queues = await scope.db.queue.findMany({
    ...page,
    where: { ...page.where, workspaceId: scope.caller.workspaceId },
    include: withAgent,
  });
  return toPage(queues, query, await viewer(scope, queues));
}

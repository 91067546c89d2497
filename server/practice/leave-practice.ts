import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import type { Prisma } from "~/server/platform/generated/client";
import { sql } from "~/server/platform/sql";
import { counted, listed } from "~/server/platform/wording";
import { setPaused } from "~/server/queues/update-queue";
import { postNotice } from "~/server/workspace/notices";

/** Refuses while any of these cases could go on, and keeps the rest from ever being retried. */
export async function retirePracticeCases(tx: Store, workspaceId: string, cases: Prisma.CaseWhereInput): Promise<void> {
  // A new case or run needs a share of its queue's lock, so none can slip in between the check and the commit.
  await tx.query(sql`select id from queues where workspace_id = ${workspaceId}::uuid order by id for update`);
  const open = await tx.db.case.findMany({
    where: { ...cases, status: { notIn: ["completed", "failed", "stopped"] } },
    select: { queue: { select: { name: true } } },
  });
  if (open.length > 0) {
    const queues = listed(new Set(open.map(({ queue }) => queue.name)));
    throw new Problem(
      "conflict",
      `${counted(open.length, "practice case")} in ${queues} would go on with the real service. Finish or stop them first.`,
    );
  }
  await tx.db.case.updateMany({ where: cases, data: { practiceOnly: true } });
}

/** For an agent's next version, which will use these connections. Its first real one ends its practice, as a swap does. */
export async function beforeGoingReal(tx: Store, agentId: string, uses: string[]): Promise<void> {
  const { workspaceId, liveVersion } = await tx.db.agent.findUniqueOrThrow({
    where: { id: agentId },
    select: { workspaceId: true, liveVersion: { select: { uses: true } } },
  });
  const real = (ids: string[]): Promise<number> =>
    tx.db.connection.count({ where: { id: { in: ids }, practice: false } });
  const used = liveVersion?.uses ?? [];
  if (used.length === 0 || (await real(used)) > 0 || (await real(uses)) === 0) return;
  const inPractice = await tx.db.connection.count({ where: { id: { in: used } } });
  if (inPractice > 0) await retirePracticeCases(tx, workspaceId, { queue: { agentId } });
}

/** After a swap, an agent that still has a practice connection would do half of its work and report all of it done. */
export async function pauseHalfReal(tx: Store, workspaceId: string, swappedId: string, now: Date): Promise<void> {
  const left = await tx.db.connection.findMany({ where: { workspaceId, practice: true }, select: { id: true } });
  const queues = await tx.db.queue.findMany({
    where: {
      workspaceId,
      agent: { liveVersion: { AND: [{ uses: { has: swappedId } }, { uses: { hasSome: left.map(({ id }) => id) } }] } },
    },
    orderBy: { id: "asc" },
  });
  if (queues.length === 0) return;
  for (const { id } of queues) await setPaused(tx, id, true, now);
  const text = `Paused, as only some of their connections are real: ${listed(queues.map(({ name }) => name))}. Swap the rest, then resume them.`;
  await postNotice(tx, { workspaceId, topic: "half-real", text, link: "/connections", at: now });
}

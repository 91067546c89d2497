import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { found, Problem } from "~/server/platform/errors";

/** Puts the version before it in force, or none. Runs go by that from their next step. */
export async function revertLesson(scope: Scope, { slug, id }: { slug: string; id: string }): Promise<{ id: string }> {
  const { db, caller, clock } = scope;
  const { id: agentId } = await findAgent(scope, slug);
  const lesson = found(await db.lesson.findFirst({ where: { id, agentId } }), "lesson with this id");
  const { connectionId, step, page, kind, number } = lesson;
  const later = await db.lesson.findFirst({
    where: { agentId, connectionId, step, page, kind, number: { gt: number }, revertedAt: null },
    orderBy: { number: "desc" },
  });
  if (later) throw new Problem("conflict", `Version ${later.number} is in force, not this one. Revert that first.`);
  const { count } = await db.lesson.updateMany({
    where: { id, revertedAt: null },
    data: { revertedAt: clock.now(), revertedBy: caller.name },
  });
  if (count === 0) throw new Problem("conflict", "This version has been reverted already.");
  return { id };
}

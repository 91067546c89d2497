import type { Store } from "~/server/platform/database";
import type { Lesson } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";

/** Of one lesson. The older ones are forgotten. */
export const MOST_VERSIONS = 10;
/** Of an agent's waits and locators together. Steps that name a customer, say, would otherwise add to them without end. */
const MOST_LEARNT = 500;

export type NewVersion = Omit<Lesson, "id" | "revertedAt" | "revertedBy">;

/**
 * `number` is one more than that of the latest version that the caller saw. So runs that learn the same at once make
 * one version: for all but the first, the number is taken, and this returns false.
 */
export async function addVersion({ db }: Store, version: NewVersion): Promise<boolean> {
  const { agentId, connectionId, step, page, kind, number } = version;
  const { count } = await db.lesson.createMany({ data: [{ id: newId(), ...version }], skipDuplicates: true });
  if (count === 0) return false;
  const surplus = await db.lesson.findMany({
    where: { agentId, kind: { not: "description" } },
    orderBy: { id: "desc" },
    skip: MOST_LEARNT,
    select: { id: true },
  });
  const old = { agentId, connectionId, step, page, kind, number: { lte: number - MOST_VERSIONS } };
  await db.lesson.deleteMany({ where: { OR: [old, ...surplus] } });
  return true;
}

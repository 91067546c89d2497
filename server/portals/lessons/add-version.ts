import type { Store } from "~/server/platform/database";
import type { Lesson } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";

/** The older versions of a lesson are forgotten. */
export const MOST_VERSIONS = 10;
/** Steps that name a customer, say, would otherwise add lessons without end. */
export const MOST_LESSONS = 500;

export type NewVersion = Omit<Lesson, "id" | "revertedAt" | "revertedBy">;

/**
 * `number` is one more than that of the latest version that the caller saw. So runs that learn the same at once make
 * one version: for all but the first, the number is taken, and this returns false.
 */
export async function addVersion({ db }: Store, version: NewVersion): Promise<boolean> {
  const { agentId, connectionId, step, page, kind, number } = version;
  if (number <= MOST_VERSIONS && (await db.lesson.count({ where: { agentId } })) >= MOST_LESSONS) return false;
  const { count } = await db.lesson.createMany({ data: [{ id: newId(), ...version }], skipDuplicates: true });
  if (count === 0) return false;
  await db.lesson.deleteMany({
    where: { agentId, connectionId, step, page, kind, number: { lte: number - MOST_VERSIONS } },
  });
  return true;
}

import type { Entry } from "~/server/engine/entries";
import type { Ending } from "~/server/engine/move";
import type { Store } from "~/server/platform/database";
import type { Prisma, Rehearsal } from "~/server/platform/generated/client";

export type RehearsalChange = Omit<Prisma.RehearsalUpdateManyMutationInput, "dueAt"> & { dueAt?: Date | null };

export function endingAs(ending: Ending, now: Date): RehearsalChange {
  return {
    status: ending.status,
    failure: ending.status === "failed" ? JSON.stringify(ending.failure) : null,
    summary: "summary" in ending ? ending.summary : null,
    endedAt: now,
    workerId: null,
    dueAt: null,
    ask: null,
  };
}

/** Appends entries and makes the change. False, with nothing stored, if the rehearsal has moved on from where the caller saw it. */
export async function storeEntries(
  tx: Store,
  { id, journalLength }: Pick<Rehearsal, "id" | "journalLength">,
  entries: Entry[],
  change: RehearsalChange,
  at: Date,
): Promise<boolean> {
  const { count } = await tx.db.rehearsal.updateMany({
    where: { id, journalLength, endedAt: null },
    data: { ...change, journalLength: journalLength + entries.length, interruptions: 0 },
  });
  if (count === 0) return false;
  await tx.db.rehearsalEntry.createMany({
    data: entries.map((entry, n) => ({ rehearsalId: id, seq: journalLength + n + 1, at, body: JSON.stringify(entry) })),
  });
  return true;
}

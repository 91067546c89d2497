import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { sql } from "~/server/platform/sql";

export function caseErased(): Problem {
  return new Problem("conflict", "This case has been erased, so nothing more can be done with it.");
}

/** In a transaction, the lock also keeps the case from being erased until that commits. */
export async function refuseErased(tx: Store, caseId: string): Promise<void> {
  const [row] = await tx.query<{ erased: boolean }>(
    sql`select erased_at is not null as erased from cases where id = ${caseId}::uuid for key share`,
  );
  if (row?.erased) throw caseErased();
}

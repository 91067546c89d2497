import type { Scope } from "~/server/access/scope";
import { end } from "~/server/engine/move";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { sql } from "~/server/platform/sql";
import { findRehearsal, getRehearsal } from "./read-rehearsal";
import { endingAs, storeEntries } from "./store-entries";

/** Ends those of these that have not ended, and returns how many that was. A worker that has one stores nothing more. */
export async function stopRehearsals(tx: Store, ids: string[], by: string, now: Date): Promise<number> {
  const live = await tx.query<{ id: string; journalLength: number }>(sql`
    select id, journal_length as "journalLength" from rehearsals
    where id = any(${ids}::uuid[]) and ended_at is null order by id for no key update`);
  const ending = { status: "stopped", by } as const;
  for (const row of live) await storeEntries(tx, row, end(ending).entries ?? [], endingAs(ending, now), now);
  return live.length;
}

export async function stopRehearsal(scope: Scope, id: string) {
  await findRehearsal(scope, id);
  await scope.transaction(async (tx) => {
    if ((await stopRehearsals(tx, [id], scope.caller.name, scope.clock.now())) === 0)
      throw new Problem("conflict", "It has already ended.");
  });
  scope.signals.send("stopped", id);
  return getRehearsal(scope, id);
}

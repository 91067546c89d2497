import type { Scope } from "~/server/access/scope";
import { type LockedRun, lockRun } from "~/server/engine/store-move";
import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { findCase } from "./get-case";
import { caseErased } from "./refuse-erased";

export interface LockedCase {
  row: Awaited<ReturnType<typeof findCase>>;
  /** Its latest run. */
  run: LockedRun | undefined;
}

/** Works on a case and its latest run with both locked, the run first, as the engine locks them. Refuses an erased case. */
export async function withLockedCase<T>(
  scope: Scope,
  caseId: string,
  work: (tx: Store, locked: LockedCase) => Promise<T>,
): Promise<T> {
  for (;;) {
    const done = await scope.transaction(async (tx) => {
      const read = () => findCase({ db: tx.db, caller: scope.caller }, caseId);
      const [latest] = (await read()).runs;
      const run = latest && (await lockRun(tx, latest.id));
      await tx.query(sql`select 1 as locked from cases where id = ${caseId}::uuid for no key update`);
      const row = await read();
      if (row.erasedAt) throw caseErased();
      // The case got a new run while we waited for the locks.
      return row.runs[0]?.id === run?.id ? { value: await work(tx, { row, run }) } : undefined;
    });
    if (done) return done.value;
  }
}

import type { Scope } from "~/server/access/scope";
import { stopRehearsals } from "~/server/rehearsals/stop-rehearsal";
import { findBatch, getBatch } from "./get-batch";

/** Tries that have ended keep their verdicts. A batch that has ended is left as it is. */
export async function stopBatch(scope: Scope, id: string) {
  await findBatch(scope, id);
  const unended = await scope.db.testTry.findMany({ where: { batchId: id, rehearsal: { endedAt: null } } });
  const ids = unended.map(({ rehearsalId }) => rehearsalId);
  await scope.transaction((tx) => stopRehearsals(tx, ids, scope.caller.name, scope.clock.now()));
  for (const stopped of ids) scope.signals.send("stopped", stopped);
  return getBatch(scope, id);
}

import { lockRun } from "~/server/engine/store-move";
import type { Database, Store } from "~/server/platform/database";
import { severityOf } from "./finding";

/** Changes a run's findings, and its severity with them. The run is locked, so that two changes cannot miss each other. */
export function changeFindings(
  database: Pick<Database, "transaction">,
  runId: string,
  change: (tx: Store) => Promise<void>,
): Promise<void> {
  return database.transaction(async (tx) => {
    await lockRun(tx, runId);
    await change(tx);
    const standing = await tx.db.finding.findMany({ where: { runId, wrongAt: null }, select: { severity: true } });
    await tx.db.run.update({ where: { id: runId }, data: { severity: severityOf(standing) }, select: { id: true } });
  });
}

import type { Scope } from "~/server/access/scope";
import { end } from "~/server/engine/move";
import { emitEvent } from "~/server/engine/sql/emit-event";
import { intervene } from "~/server/engine/store-move";
import { Problem } from "~/server/platform/errors";
import { cancelRequests } from "~/server/requests/cancel-requests";
import { withLockedCase } from "./lock-case";
import { recordEvent } from "./record-event";

/** Stops a case wherever it is: at work, or waiting for anything. With `runId`, only if that is still its latest run. */
export async function stopCase(scope: Scope, caseId: string, runId?: string): Promise<void> {
  const by = scope.caller.name;
  const stoppedRun = await withLockedCase(scope, caseId, async (tx, { row, run }) => {
    const now = scope.clock.now();
    if (runId && run?.id !== runId)
      throw new Problem("conflict", "This run has ended, and its case has a later one. Stop that one instead.");
    if (run?.live) {
      await intervene(tx, run, end({ status: "stopped", by }), now);
      await cancelRequests(tx, run, by, now);
      return run.id;
    }
    if (!row.dueAt)
      throw new Problem("conflict", `This case has already ${row.status === "stopped" ? "been stopped" : row.status}.`);
    await tx.db.case.update({
      where: { id: caseId },
      data: { status: "stopped", dueAt: null, updatedAt: now },
      select: { id: true },
    });
    const postponed = run?.status === "postponed" ? run.id : undefined;
    if (postponed) {
      await tx.db.run.update({ where: { id: postponed }, data: { status: "stopped" } });
      await tx.db.tally.updateMany({ where: { runId: postponed }, data: { due: true } });
    }
    const about = { workspaceId: row.workspaceId, caseId, runId: postponed };
    await emitEvent(tx, about, { type: "run.stopped", facts: { by } }, now);
    await recordEvent(tx, {
      caseId,
      runId: run?.id,
      kind: "stopped",
      by,
      text: "Stopped the case while it waited for a run.",
      at: now,
    });
    return undefined;
  });
  if (stoppedRun) scope.signals.send("stopped", stoppedRun);
}

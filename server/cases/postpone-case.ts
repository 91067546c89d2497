import type { Scope } from "~/server/access/scope";
import { emitEvent } from "~/server/engine/sql/emit-event";
import { intervene } from "~/server/engine/store-move";
import { after } from "~/server/platform/clock";
import { Problem } from "~/server/platform/errors";
import { addAdmitJobs } from "~/server/platform/jobs";
import { asSentence } from "~/server/platform/wording";
import { withLockedCase } from "./lock-case";
import { recordEvent } from "./record-event";
import { LONGEST_POSTPONEMENT } from "./tools/postpone-case";

/** Puts off a case that is waiting for its turn or for a timer. A run that it has goes on afterwards from where it was. */
export function postponeCase(
  scope: Scope,
  { id, until, reason }: { id: string; until: Date; reason?: string },
): Promise<void> {
  const by = scope.caller.name;
  const now = scope.clock.now();
  if (until <= now || until > after(now, LONGEST_POSTPONEMENT))
    throw new Problem("invalid", "until: choose a time within the coming year.");
  const waitingFor = reason ? asSentence(`Postponed by ${by}: ${reason}`) : `Postponed by ${by}.`;

  return withLockedCase(scope, id, async (tx, { row, run }) => {
    if (row.status !== "pending" && row.status !== "postponed") {
      throw new Problem(
        "conflict",
        "Only a case that is Pending or Postponed can be postponed, and this one no longer is.",
      );
    }
    if (run?.live) {
      await intervene(tx, run, { pause: { status: "postponed", waitingFor, wakeAt: until } }, now);
    } else {
      await tx.db.case.update({
        where: { id },
        data: { status: "postponed", dueAt: until, postponedFor: waitingFor, updatedAt: now },
        select: { id: true },
      });
      await addAdmitJobs(tx, [row.queueId]);
      const about = {
        workspaceId: row.workspaceId,
        caseId: id,
        runId: run?.status === "postponed" ? run.id : undefined,
      };
      await emitEvent(tx, about, { type: "run.postponed", facts: { until, reason: waitingFor } }, now);
    }
    await recordEvent(tx, {
      caseId: id,
      runId: run?.id,
      kind: "postponed",
      by,
      text: reason ? asSentence(`Postponed the case: ${reason}`) : "Postponed the case.",
      at: now,
    });
  });
}

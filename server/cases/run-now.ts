import type { Scope } from "~/server/access/scope";
import { hastenProbes } from "~/server/engine/holds/take-probe";
import { requeue } from "~/server/engine/move";
import { intervene, lockRun } from "~/server/engine/store-move";
import type { Store } from "~/server/platform/database";
import { found, Problem } from "~/server/platform/errors";
import { newId } from "~/server/platform/ids";
import { type LockedCase, withLockedCase } from "./lock-case";
import { recordEvent } from "./record-event";

/** Works a waiting case as soon as its queue has a free place: ahead of the others, and even if the queue is paused. */
export function runNow(scope: Scope, id: string): Promise<void> {
  const by = scope.caller.name;
  return withLockedCase(scope, id, async (tx, { row, run: latest }) => {
    if (row.status !== "pending" && row.status !== "postponed") {
      throw new Problem(
        "conflict",
        "Only a case that is Pending or Postponed can be run now, and this one no longer is.",
      );
    }
    if (row.queue.restored)
      throw new Problem(
        "conflict",
        "Nothing runs in this queue after a restore from a backup. Resume the queue first.",
      );
    const now = scope.clock.now();
    const run = latest?.live ? latest : found(await lockRun(tx, await startRun(tx, row, now)), "run");
    // This ends a `wait` of the agent's own, which would otherwise be taken up again.
    const cutShort = {
      kind: "waiting",
      on: "timer",
      text: `${by} cut the wait short.`,
      until: now.toISOString(),
    } as const;
    // Intervening raises the epoch, by which the run counts as begun and so passes a pause.
    await intervene(tx, run, { entries: run.journalLength > 0 ? [cutShort] : [], pause: requeue(now) }, now);
    await hastenProbes(tx, row.workspaceId, row.queue.agent.liveVersion?.needs ?? [], now);
    await recordEvent(tx, { caseId: id, runId: run.id, kind: "run_now", by, text: "Had the case run now.", at: now });
  });
}

async function startRun(tx: Store, row: LockedCase["row"], now: Date): Promise<string> {
  const { liveVersionId } = await tx.db.agent.findUniqueOrThrow({ where: { id: row.queue.agentId } });
  const id = newId();
  await tx.db.run.updateMany({ where: { caseId: row.id, latest: true }, data: { latest: false } });
  await tx.db.case.update({
    where: { id: row.id },
    data: { dueAt: null, runCount: { increment: 1 } },
    select: { id: true },
  });
  await tx.db.run.createMany({
    data: {
      id,
      workspaceId: row.workspaceId,
      caseId: row.id,
      queueId: row.queueId,
      versionId: found(liveVersionId, "published version of this queue's agent"),
      number: row.runCount + 1,
      origin: row.startsOver ? "started_over" : "queue",
      lineage: [],
      caseEdits: row.edits,
      status: "pending",
      admitted: false,
      createdAt: now,
    },
  });
  return id;
}

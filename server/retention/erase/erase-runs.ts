import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { removeJournals } from "../remove-journals";
import { ERASED, type Subject } from "./subject";

/** A run keeps its status, its failure's code, its usage and the kinds of its findings. */
export async function eraseRuns(tx: Store, subject: Subject, by: string, now: Date): Promise<void> {
  const { db } = tx;
  const { id: caseId, workspaceId, runIds, failures } = subject;
  await removeJournals(tx, [caseId], now);
  // A severity is also the fence against a review that has read the journal and has yet to store its findings.
  await tx.query(sql`
    update runs set waiting_for = null, announced = true, severity = coalesce(severity, 'none'),
      summary = case when summary is not null then ${ERASED} end,
      dismissal_note = case when dismissal_note is not null then ${ERASED} end
    where case_id = ${caseId}::uuid`);
  for (const { runId, class: kind, code, subType } of failures) {
    const failure = JSON.stringify({ class: kind, code, subType, message: ERASED });
    await db.run.updateMany({ where: { id: runId }, data: { failure } });
  }
  // Nothing can be done about the failure any more, so it needs nobody's attention.
  await db.run.updateMany({
    where: { caseId, latest: true, status: "failed", dismissedAt: null },
    data: { dismissedAt: now, dismissedBy: by, dismissalNote: "The case was erased." },
  });

  const ofRuns = { runId: { in: runIds } };
  await db.judgement.deleteMany({ where: { ...ofRuns, dueAt: { not: null } } });
  await db.judgement.updateMany({ where: { ...ofRuns, problem: { not: null } }, data: { problem: ERASED } });
  await db.finding.updateMany({ where: ofRuns, data: { text: ERASED, step: null } });
  await db.finding.updateMany({ where: { ...ofRuns, wrongReason: { not: null } }, data: { wrongReason: ERASED } });
  for (const { agentId, step } of await db.lesson.findMany({ where: ofRuns }))
    await db.notice.deleteMany({ where: { workspaceId, topic: `lessons:${agentId}`, text: { contains: step } } });
  await db.lesson.deleteMany({ where: ofRuns });
}

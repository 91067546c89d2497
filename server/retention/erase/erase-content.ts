import { foldLabelCounts } from "~/server/cases/case-counts";
import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { ERASED_TITLE, type Subject } from "./subject";

/** The case itself, what was added to it, and what was made from it. */
export async function eraseContent(tx: Store, subject: Subject, now: Date): Promise<void> {
  const { db } = tx;
  const { id: caseId, rehearsalIds, batchIds } = subject;
  const ofCase = { where: { caseId } };
  await db.caseEvent.deleteMany(ofCase);
  await db.file.deleteMany(ofCase);
  await db.request.deleteMany(ofCase);
  await db.memoryEntry.deleteMany(ofCase);
  await db.checkpoint.deleteMany({ where: { ownerId: { in: rehearsalIds } } });
  await db.rehearsal.deleteMany({ where: { id: { in: rehearsalIds } } });
  await db.agentTest.deleteMany(ofCase);
  await db.testBatch.deleteMany({ where: { id: { in: batchIds }, tries: { none: {} } } });
  // Each mail stays known by its hash. Otherwise it would come back, in another case, when the mailbox next showed it.
  await tx.query(sql`
    update case_mails set key = encode(key_hash(key), 'hex'), marks = '{}', content = 'null', unread = false
    where case_id = ${caseId}::uuid`);
  await tx.query(sql`
    update cases set erased_at = ${now}::timestamptz, updated_at = ${now}::timestamptz, erased_key = key_hash(key),
      key = null, title = ${ERASED_TITLE}, data = '{}', labels = '{}', postponed_for = null
    where id = ${caseId}::uuid`);
  // The counts name its labels until they are folded.
  await foldLabelCounts(tx);
}

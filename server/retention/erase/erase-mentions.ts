import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { clip } from "~/server/platform/wording";
import { forgetRefused } from "~/server/triggers/store-arrivals";
import { ERASED, ERASED_TITLE, type Subject } from "./subject";

/** A failure's words are passed on with no link to its run, so they are found by the words themselves. */
async function eraseQuotes(tx: Store, workspaceId: string, message: string): Promise<void> {
  const { db } = tx;
  const [said, erased] = [`"message":${JSON.stringify(message)}`, `"message":${JSON.stringify(ERASED)}`];
  await tx.query(sql`
    update deliveries set digest = replace(digest, ${said}, ${erased})
    where channel_id in (select id from channels where workspace_id = ${workspaceId}::uuid) and strpos(digest, ${said}) > 0`);
  await tx.query(sql`
    delete from notices where workspace_id = ${workspaceId}::uuid and topic like 'code:%'
      and text = 'A case failed with ' || substr(topic, 6) || ': ' || ${clip(message, 200)}`);

  // A suggested code may be named after the first words of the failure.
  const suggested = { workspaceId, description: clip(message, 300), fingerprint: { not: null } };
  for (const { code, status } of await db.errorCode.findMany({ where: suggested })) {
    await db.notice.deleteMany({ where: { workspaceId, topic: "suggested-codes", text: { contains: `“${code}”` } } });
    if (status !== "approved")
      await db.auditEntry.updateMany({
        where: { workspaceId, action: "errorCodes.update", target: code },
        data: { target: "Erased code" },
      });
  }
  await db.errorCode.deleteMany({ where: { ...suggested, status: { not: "approved" } } });
  await db.errorCode.updateMany({ where: suggested, data: { description: ERASED, fingerprint: null } });
}

async function eraseArrival(tx: Store, { id, intakeQueueId, key }: Subject, now: Date): Promise<void> {
  for (const trigger of await tx.db.trigger.findMany({ where: { queueId: intakeQueueId } })) {
    await tx.db.firing.updateMany({
      where: { triggerId: trigger.id, caseId: id },
      data: { summary: "Added a case that has since been erased." },
    });
    if (key !== null) await forgetRefused(tx, trigger, { key: { in: [key] } }, now);
  }
}

/** Where the workspace's own records quote the case: the audit log, notices, digests, webhooks and triggers. */
export async function eraseMentions(tx: Store, subject: Subject, now: Date): Promise<void> {
  const { db } = tx;
  const { id, workspaceId, createdAt, runIds, requestIds, failures } = subject;
  const links = [
    `/cases/${id}`,
    ...runIds.map((runId) => `/runs/${runId}`),
    ...requestIds.map((requestId) => `/inbox?request=${requestId}`),
  ];
  // A link has the id as the caller spelt it.
  await tx.query(sql`
    update audit_entries
    set target = case when cardinality(case_ids) > 1 then 'Several cases, one of them since erased' else ${ERASED_TITLE} end
    where workspace_id = ${workspaceId}::uuid and (lower(link) = any(${links}::text[]) or ${id}::uuid = any(case_ids))`);
  await db.notice.deleteMany({ where: { workspaceId, link: { in: links } } });
  await db.webhookDelivery.deleteMany({ where: { caseId: id, at: { gte: createdAt } } });
  await eraseArrival(tx, subject, now);
  for (const message of new Set(failures.map((failure) => failure.message)))
    await eraseQuotes(tx, workspaceId, message);
}

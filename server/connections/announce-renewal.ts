import { recordEntry } from "~/server/audit/record-entry";
import { emitEvent } from "~/server/engine/sql/emit-event";
import type { Store } from "~/server/platform/database";
import { postNotice } from "~/server/workspace/notices";

const NAME = "Casework";
const LINK = "/connections";

/** Tells of credentials that a run has changed, and nothing of what they are. Call it in the transaction that stores them. */
export async function announceRenewal(tx: Store, id: string, summary: string, at: Date): Promise<void> {
  const { workspaceId, slug, name, kind } = await tx.db.connection.findUniqueOrThrow({ where: { id } });
  const facts = { connection: { slug, name, kind }, how: "renewed", by: NAME } as const;
  await emitEvent(tx, { workspaceId }, { type: "credential.updated", facts }, at);
  const entry = { action: "connections.renew", summary, target: name, link: LINK };
  await recordEntry(tx, { workspaceId, name: NAME, userId: null, via: "run" }, at, entry);
  await postNotice(tx, {
    workspaceId,
    topic: `renewed:${id}:${summary}`,
    text: `${name}: ${summary}.`,
    link: LINK,
    at,
  });
}

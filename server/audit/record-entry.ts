import type { Caller } from "~/server/access/scope";
import type { Store } from "~/server/platform/database";
import type { Via } from "~/server/platform/generated/enums";
import { newId } from "~/server/platform/ids";
import { clip } from "~/server/platform/wording";
import { auditAreaOf } from "./areas";

export type Actor = Pick<Caller, "workspaceId" | "name" | "userId"> & { via?: Via };

export interface Entry {
  id?: string;
  action: string;
  summary: string;
  target?: string;
  link?: string;
  caseIds?: string[];
}

/** Recording the same `id` again changes nothing. */
export async function recordEntry({ db }: Store, actor: Actor, at: Date, entry: Entry): Promise<void> {
  const { workspaceId, name, userId, via = userId === null ? "key" : "session" } = actor;
  const { id = newId(), action, summary, target, link, caseIds } = entry;
  const what = { action, area: auditAreaOf(action), summary, target: target && clip(target, 200), link, caseIds };
  await db.auditEntry.createMany({
    data: { id, workspaceId, at, actor: name, userId, via, ...what },
    skipDuplicates: true,
  });
}

/** For what concerns an account rather than a workspace: it goes in the log of each that the person is in. */
export async function recordForPerson(
  store: Store,
  { id: userId, name, via }: { id: string; name: string; via?: Via },
  at: Date,
  entry: Omit<Entry, "id">,
): Promise<void> {
  for (const { workspaceId } of await store.db.membership.findMany({ where: { userId } }))
    await recordEntry(store, { workspaceId, name, userId, via }, at, entry);
}

import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

export interface AnsweredCase {
  id: string;
  /** It will not be worked again unless a person says so. */
  isClosed: boolean;
}

/**
 * The case whose thread a mail is in: one that an earlier mail there opened or reached, or whose agent wrote there.
 * Another queue's case counts only by its agent's own mail, since a mail forwarded to this team is still in that thread.
 * Of several, it is an open one, in the trigger's own queue, with the nearest mail.
 */
export async function findAnsweredCase(
  store: Store,
  { workspaceId, queueId }: { workspaceId: string; queueId: string },
  { key, answers }: { key: string; answers: string[] },
): Promise<AnsweredCase | undefined> {
  if (answers.length === 0) return undefined;
  const [found] = await store.query<AnsweredCase>(sql`
    with marked as (
      select case_id, unnest(marks) as mark, false as is_ours from case_mails where marks && ${answers}::text[]
      union all
      select case_id, mail_mark(result), true from effects
      where action in ('send', 'reply', 'draft') and mail_mark(result) = any(${answers}::text[])
    )
    select cases.id, status = 'stopped' or practice_only as "isClosed"
    from marked join cases on cases.id = marked.case_id
    where workspace_id = ${workspaceId}::uuid and key is distinct from ${key} and mark = any(${answers}::text[])
      and (is_ours or ${queueId}::uuid in (intake_queue_id, queue_id))
    order by "isClosed", intake_queue_id <> ${queueId}::uuid, array_position(${answers}::text[], mark), cases.id desc
    limit 1`);
  return found;
}

/** Which of these mails have already reached a case of the queue as a reply. Moving or labelling one shows it again. */
export async function repliesTaken(store: Store, queueId: string, keys: string[]): Promise<Set<string>> {
  // An erased case has only the hashes of its mails' keys, that of the mail which opened it among them.
  const taken = await store.query<{ key: string }>(sql`
    select given.key from unnest(${keys}::text[]) as given (key)
    join case_mails mail on mail.key in (given.key, encode(key_hash(given.key), 'hex')) and mail.content is not null
    join cases on cases.id = mail.case_id and ${queueId}::uuid in (intake_queue_id, queue_id)`);
  return new Set(taken.map(({ key }) => key));
}

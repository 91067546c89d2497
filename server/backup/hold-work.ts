import type pg from "pg";
import { newId } from "~/server/platform/ids";
import { restoreTopicOf } from "~/server/queues/restore-topic";

/**
 * The ledger knows nothing of what was sent after the backup, so no run may begin or go on until a person resumes its
 * queue. Triggers stay on: they only add cases, and one that is switched off would miss what arrives meanwhile.
 *
 * This commits with the rows, before any later migration, so it must fit the schema of every release.
 */
export async function holdWork(client: pg.Client, madeAt: string): Promise<void> {
  const { rows: queues } = await client.query<{ id: string; slug: string; name: string; paused: boolean }>(
    "select id, slug, name, paused from queues",
  );
  await client.query(`
    update queues set paused = true, restored = true;
    -- A run that had a worker goes back to its queue when that worker is found to be gone.
    update runs set admitted = false, wake_at = created_at where admitted and worker_id is null;
    -- Else the end of a repair would resume them.
    update routine_work set paused_queues = '{}' where ended_at is null`);

  const when = `${madeAt.slice(0, 16).replace("T", " ")} UTC`;
  for (const { id, slug, name, paused } of queues) {
    const text =
      `${name} was restored from a backup of ${when}, and is paused${paused ? ", as it was then" : ""}. ` +
      "Casework does not know what it did after that, and could do it again. Stop the cases that have been dealt with since, then resume the queue.";
    await client.query(
      `insert into notices (id, workspace_id, topic, text, link, recipients, at)
       select $1, workspace_id, $2, $3, $4, '{}', now() from queues where id = $5
       on conflict (workspace_id, topic) where dismissed_at is null do nothing`,
      [newId(), restoreTopicOf(id), text, `/queues/${slug}`, id],
    );
  }
}

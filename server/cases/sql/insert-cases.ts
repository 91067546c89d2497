import type { Store } from "~/server/platform/database";
import type { Case } from "~/server/platform/generated/client";
import { sql } from "~/server/platform/sql";

export type CaseRow = Pick<
  Case,
  "id" | "key" | "title" | "data" | "labels" | "priority" | "generation" | "createdBy" | "createdAt"
>;

/** Adds the rows in their order, but for those whose key is taken. Returns how many it added. */
export async function insertCaseRows(store: Store, queueId: string, rows: CaseRow[]): Promise<number> {
  const column = <Name extends keyof CaseRow>(name: Name): CaseRow[Name][] => rows.map((row) => row[name]);
  // Postgres has no ragged arrays, so each row takes its slice of one list of labels.
  let labelled = 0;
  const ends = rows.map(({ labels }) => (labelled += labels.length));
  const [inserted] = await store.query<{ count: number }>(sql`
    with added as (
      insert into cases (id, key, title, data, labels, priority, generation, created_by, created_at, updated_at, due_at,
                         workspace_id, queue_id, intake_queue_id, status)
      select id::uuid, key, title, data, (${column("labels").flat()}::text[])[skipped + 1 : last], priority, generation, by,
             at::timestamptz, at::timestamptz, at::timestamptz,
             (select workspace_id from queues where queues.id = ${queueId}::uuid), ${queueId}::uuid, ${queueId}::uuid, 'pending'
      from unnest(${column("id")}::text[], ${column("key")}::text[], ${column("title")}::text[], ${column("data")}::text[],
                  ${[0, ...ends].slice(0, -1)}::int[], ${ends}::int[], ${column("priority")}::int[], ${column("generation")}::int[],
                  ${column("createdBy")}::text[], ${column("createdAt").map((at) => at.toISOString())}::text[])
        as given (id, key, title, data, skipped, last, priority, generation, by, at)
      on conflict do nothing
      returning 1)
    select count(*)::int as count from added`);
  return inserted?.count ?? 0;
}

// Triggers on `cases` add rows to `case_counts` and `label_counts` with each change, so a sum is exact at any moment.
// The sweep folds those rows together, which only keeps the sums quick.
import type { Store } from "~/server/platform/database";
import type { Status } from "~/server/platform/generated/enums";
import { type Sql, sql } from "~/server/platform/sql";

const MOST_LABELS = 1000;

export function countCases(store: Store, queueIds: string[]) {
  return store.query<{ queueId: string; status: Status; cases: number }>(sql`
    select queue_id as "queueId", status::text, sum(amount)::int as cases from case_counts
    where queue_id = any (${queueIds}::uuid[]) group by queue_id, status`);
}

export async function labelsInUse(store: Store, workspaceId: string): Promise<string[]> {
  const rows = await store.query<{ label: string }>(sql`
    select label from label_counts where workspace_id = ${workspaceId}::uuid
    group by label having sum(amount) > 0 order by label limit ${MOST_LABELS}::int`);
  return rows.map(({ label }) => label);
}

/** One worker does it at a time, and the others pass. */
async function fold(store: Store, table: Sql, key: Sql): Promise<void> {
  await store.query(sql`
    with taken as (
      delete from ${table}
      where (select pg_try_advisory_xact_lock(hashtext('casework counts')))
        and (${key}) in (select ${key} from ${table} group by ${key} having count(*) > 1)
      returning *
    )
    insert into ${table} (${key}, amount) select ${key}, sum(amount) from taken group by ${key} having sum(amount) <> 0`);
}

export function foldCaseCounts(store: Store): Promise<void> {
  return fold(store, sql`case_counts`, sql`queue_id, status`);
}

export function foldLabelCounts(store: Store): Promise<void> {
  return fold(store, sql`label_counts`, sql`workspace_id, label`);
}

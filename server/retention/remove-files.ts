import { recordEvent } from "~/server/cases/record-event";
import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { counted } from "~/server/platform/wording";

/** Removes the files of these locked cases. A test that was made from one gets copies, since it would fail without. */
export async function removeFiles(tx: Store, caseIds: string[], now: Date): Promise<void> {
  await tx.query(sql`
    insert into test_files (id, test_id, name, media_type, size, added_by, bytes, created_at)
    select files.id, tests.id, files.name, media_type, size, added_by, bytes, files.created_at
    from agent_tests tests join files using (case_id)
    where case_id = any(${caseIds}::uuid[]) and added_by is not null
    on conflict do nothing`);
  const emptied = await tx.query<{ caseId: string; count: number }>(sql`
    with removed as (delete from files where case_id = any(${caseIds}::uuid[]) and added_by is not null returning case_id)
    update cases set files_removed_at = ${now}::timestamptz
    from (select case_id, count(*)::int from removed group by case_id) totals where cases.id = case_id
    returning case_id as "caseId", count`);
  // As a note, so that a later run is told of it too.
  for (const { caseId, count } of emptied) {
    const text = `Removed ${counted(count, "file")}, as the workspace's retention period had passed.`;
    await recordEvent(tx, { caseId, kind: "note", text, at: now });
  }
}

import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

/** Removes the journal of every run of these locked cases, and what only a journal leads to. */
export async function removeJournals(tx: Store, caseIds: string[], now: Date): Promise<void> {
  await tx.query(sql`
    with emptied as (
      update runs set journal_length = 0, journal_removed_at = ${now}::timestamptz
      where case_id = any(${caseIds}::uuid[]) and journal_removed_at is null returning id
    ), entries as (
      delete from journal where run_id = any(array(select id from emptied))
    ), captures as (
      delete from evidence where run_id = any(array(select id from emptied))
    ), places as (
      delete from checkpoints where owner_id = any(array(select id from emptied))
    )
    delete from files where case_id = any(${caseIds}::uuid[]) and added_by is null`);
}

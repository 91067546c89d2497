import type { Store } from "~/server/platform/database";
import { type Sql, sql } from "~/server/platform/sql";

const BATCH = 250;

/** Of `cases`: why something still needs all that the case holds, or null if nothing does. */
export const busySql: Sql = sql`case
  when exists (select from runs where case_id = cases.id and ended_at is null) then 'run'
  when cases.status not in ('completed', 'failed', 'stopped') then 'turn'
  when exists (select from effects where case_id = cases.id and status in ('sent', 'unknown', 'asked')) then 'write'
  when exists (select from requests where case_id = cases.id and status = 'open') then 'request'
  when cases.status <> 'stopped' and not cases.practice_only
    and exists (select from case_mails where case_id = cases.id and unread) then 'reply' end`;

export type Busy = "run" | "turn" | "write" | "request" | "reply";

/** Of `cases`: a review, a rubric, a repair or a dry run has yet to read it. */
const stillToBeRead: Sql = sql`(
  exists (select from runs where case_id = cases.id and (severity is null
    or exists (select from judgements where run_id = runs.id and due_at is not null)
    or id in (select run_id from routine_work where ended_at is null)))
  or exists (select from rehearsals where case_id = cases.id and ended_at is null))`;

export interface Due {
  workspaceId: string;
  /** The column of `cases` that says whether this part has been dealt with. Each has an index of those that have not. */
  sweptFor: Sql;
  unchangedSince: Date;
}

function findDue(store: Store, { workspaceId, sweptFor, unchangedSince }: Due, among = sql`true`) {
  return store.query<{ id: string }>(sql`
    select id from cases
    where workspace_id = ${workspaceId}::uuid and status in ('completed', 'failed', 'stopped')
      and ${sweptFor} is distinct from updated_at and updated_at <= ${unchangedSince}::timestamptz
      and ${among} and ${busySql} is null and not ${stillToBeRead}
    order by updated_at limit ${BATCH}::int`);
}

/** Locks a batch of cases that are due, and marks them as dealt with. */
export async function takeDueCases(tx: Store, due: Due): Promise<string[]> {
  const seen = (await findDue(tx, due)).map(({ id }) => id);
  if (seen.length === 0) return [];
  // Runs before cases, as a retry locks them. One may have got there first, hence the second look.
  await tx.query(sql`select id from runs where case_id = any(${seen}::uuid[]) order by id for no key update`);
  await tx.query(sql`select id from cases where id = any(${seen}::uuid[]) order by id for no key update`);
  const taken = (await findDue(tx, due, sql`id = any(${seen}::uuid[])`)).map(({ id }) => id);
  await tx.query(sql`update cases set ${due.sweptFor} = updated_at where id = any(${taken}::uuid[])`);
  return taken;
}

import { allOf, allSearches, containing, type Rows, type Search } from "~/server/platform/find-rows";
import type { Status } from "~/server/platform/generated/enums";
import { type Sql, sql } from "~/server/platform/sql";

// These conditions on `cases` are worded as their partial indexes are.

export function labelled(label: string): Search {
  const test = sql`labels <> '{}' and labels @> array[${label}::text]`;
  return { test, routes: [test] };
}

/** Part of the title or the key. */
export function titled(text: string): Search {
  const test = sql`case_text(title, key) ilike ${containing(text)}::text`;
  const routes = [
    sql`(status not in ('pending', 'running') or due_at is not null) and ${test}`,
    sql`status in ('pending', 'running') and due_at is null and ${test}`,
  ];
  return { test, routes };
}

/** Postgres takes matches to be spread evenly, and would walk back through every later case to those of an idle queue. */
function inQueues(queueIds: string[], status: Status | undefined): Sql {
  const statuses = status ? sql`array[${status}::status]` : sql`enum_range(null::status)`;
  return sql`queue_id = any (${queueIds}::uuid[]) and id <= (
    select newest.id from unnest(${queueIds}::uuid[]) queue (id), unnest(${statuses}) wanted (status), lateral (
      select id from cases where queue_id = queue.id and status = wanted.status order by id desc limit 1) newest
    order by newest.id desc limit 1)`;
}

export function casesMatching(
  workspaceId: string,
  queueIds: string[],
  { status, label, search }: { status?: Status; label?: string; search?: string },
): Rows {
  const where = allOf(
    sql`workspace_id = ${workspaceId}::uuid`,
    inQueues(queueIds, status),
    status && sql`status = ${status}::status`,
  );
  return {
    table: sql`cases`,
    where,
    search: allSearches(label !== undefined && labelled(label), search && titled(search)),
  };
}

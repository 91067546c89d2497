import type { EndedRun } from "~/server/engine/review";
import { type Sql, sql } from "~/server/platform/sql";
import { tallyOf } from "./tally";

/** Reads the run `from fenced`. */
export function storeTallySql(run: EndedRun): Sql {
  return sql`
    insert into tallies (run_id, workspace_id, ended_at, facts)
    select id, workspace_id, ended_at, ${JSON.stringify(tallyOf(run))} from fenced on conflict do nothing`;
}

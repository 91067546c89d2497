import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { everyRowSql, findPage, narrowed, plannedAfresh } from "~/server/platform/find-rows";
import { type Page, toPage } from "~/server/platform/paging";
import { type Sql, sql } from "~/server/platform/sql";
import { runQuery } from "./list-runs";
import { type RunFilter, runsMatching } from "./run-filter";

const change = z.enum(["retry", "stop", "dismiss", "undismiss"]);

const MOST_COUNTED = 10_000;

const LIVE = sql`latest and ended_at is null`;

/** The runs that each change in bulk applies to. */
const OPEN_TO: Record<z.output<typeof change>, Sql> = {
  retry: sql`latest and status in ('failed', 'stopped') and dismissed_at is null`,
  stop: sql`${LIVE} or latest and (select due_at is not null from cases where id = runs.case_id)`,
  dismiss: sql`latest and status = 'failed' and dismissed_at is null`,
  undismiss: sql`latest and dismissed_at is not null`,
};

/** With `LIVE`, these make up the runs that can be stopped. Each of the two has an index. */
const AWAITING_ANOTHER = sql`latest and ended_at is not null and case_id in (
  select id from cases where status = 'pending' and due_at is not null and run_count > 0
  union all select id from cases where status = 'postponed' and due_at is not null)`;

export const runCountsView = z.object({
  total: z.number(),
  retry: z.number(),
  stop: z.number(),
  dismiss: z.number(),
  undismiss: z.number(),
  countedUpTo: z
    .number()
    .nullable()
    .describe("Set where counting stopped early. A count that equals it means that many or more."),
});

type Counts = z.input<typeof runCountsView>;

/** How many runs match, and how many of those each change applies to. */
export async function countRuns(scope: Scope, filter: RunFilter): Promise<Counts> {
  const runs = await runsMatching(scope, filter);
  const count = (condition?: Sql): Sql =>
    sql`(select count(*)::int from (select from (${everyRowSql(narrowed(runs, condition))}) runs limit ${MOST_COUNTED}::int) runs)`;
  const [counts] = await plannedAfresh(scope, (tx) =>
    tx.query<Omit<Counts, "countedUpTo">>(sql`
      select ${count()} as total, ${count(OPEN_TO.retry)} as retry,
        least(${count(LIVE)} + ${count(AWAITING_ANOTHER)}, ${MOST_COUNTED}::int) as stop,
        ${count(OPEN_TO.dismiss)} as dismiss, ${count(OPEN_TO.undismiss)} as undismiss`),
  );
  if (!counts) throw new Error("Counting runs gave no row");
  return { ...counts, countedUpTo: counts.total === MOST_COUNTED ? MOST_COUNTED : null };
}

export const selectionQuery = runQuery.extend({ to: change });

/** The ids of the matching runs that a change applies to, oldest first. */
export async function selectRuns(scope: Scope, query: z.output<typeof selectionQuery>): Promise<Page<string>> {
  const page = await findPage(scope, narrowed(await runsMatching(scope, query), OPEN_TO[query.to]), query, "asc");
  return toPage(await scope.db.run.findMany({ ...page, select: { id: true } }), query, ({ id }) => id);
}

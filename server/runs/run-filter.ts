import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { labelled, titled } from "~/server/cases/case-filter";
import { figureField, markOf, versionField } from "~/server/insights/figures";
import { idField } from "~/server/platform/fields";
import { allOf, allSearches, containing, type Rows, type Search } from "~/server/platform/find-rows";
import { Severity, Status } from "~/server/platform/generated/enums";
import { type Sql, sql } from "~/server/platform/sql";
import { firstIdFrom, lastIdBy, ownedBy } from "./run-bounds";

export const NEEDS_ATTENTION = sql`latest and status in ('failed', 'needs_input') and dismissed_at is null`;

export const NO_SUBJECT = "none";

const instant = z.iso.datetime({ offset: true, error: "must be a time such as 2026-03-01T00:00:00Z" });

export const runFilter = z.object({
  case: idField("case").optional(),
  status: z.enum(Status).optional(),
  severity: z.enum(Severity).optional(),
  /** The cause of one of its findings. */
  cause: z.string().optional(),
  /** Failed or Needs Input, on a case's latest run, and not dismissed. */
  needsAttention: z.boolean().optional(),
  dismissed: z.boolean().optional(),
  /** Slugs. */
  queue: z.string().optional(),
  agent: z.string().optional(),
  /** The number of the agent's version. */
  version: versionField.optional(),
  code: z.string().optional(),
  /** What the failure came from, as a cause names it. */
  subject: z.string().optional(),
  /** One of the case's labels. */
  label: z.string().optional(),
  /** Started at or after `since`, and before `before`. */
  since: instant.optional(),
  before: instant.optional(),
  endedSince: instant.optional(),
  endedBefore: instant.optional(),
  /** The runs behind a figure of Insights: the version's if one is given, else the agent's, else the workspace's. */
  figure: figureField.optional(),
  /** Part of the case's title or key, or of the run's outcome. */
  search: z.string().trim().max(200).optional(),
});

export type RunFilter = z.output<typeof runFilter>;

function byCase(workspaceId: string, { test, routes }: Search): Search {
  return {
    test: sql`(select ${test} from cases where id = runs.case_id)`,
    routes: routes.map(
      (route) => sql`case_id in (select id from cases where workspace_id = ${workspaceId}::uuid and ${route})`,
    ),
  };
}

function mentioning(workspaceId: string, text: string): Search {
  const inOutcome = sql`coalesce(summary, waiting_for, failure) is not null
    and run_text(summary, waiting_for, failure) ilike ${containing(text)}::text`;
  const { test, routes } = byCase(workspaceId, titled(text));
  return {
    test: sql`${inOutcome} or ${test}`,
    routes: [inOutcome, ...routes.map((route) => sql`${route} and not (${inOutcome})`)],
  };
}

/** The runs that have such a row in this table. */
function having(table: Sql, condition: Sql): Search {
  return {
    test: sql`(select bool_or(${condition}) from ${table} where run_id = runs.id)`,
    routes: [sql`id in (select run_id from ${table} where ${condition})`],
  };
}

function tallied(
  workspaceId: string,
  { figure, agent, version, endedSince, endedBefore }: RunFilter,
): Search | undefined {
  if (!figure && !endedSince && !endedBefore) return undefined;
  const level = version ? "version" : agent ? "agent" : "workspace";
  const condition = allOf(
    sql`workspace_id = ${workspaceId}::uuid`,
    endedSince && sql`ended_at >= ${endedSince}::timestamptz`,
    endedBefore && sql`ended_at < ${endedBefore}::timestamptz`,
    figure && sql`marks @> array[${markOf(figure, level)}::text]`,
  );
  return having(sql`tallies`, condition);
}

function withFinding(workspaceId: string, { cause, endedSince }: RunFilter): Search | undefined {
  if (cause === undefined) return undefined;
  const condition = allOf(
    sql`workspace_id = ${workspaceId}::uuid and cause = ${cause}::text and wrong_at is null`,
    // No finding is older than its run's end. Saying so lets the findings' index narrow the search.
    endedSince && sql`created_at >= ${endedSince}::timestamptz`,
  );
  return having(sql`findings`, condition);
}

function failedFrom(subject: string): Sql {
  if (subject === NO_SUBJECT) return sql`failure_subject is null`;
  return sql`failure_code is not null and failure_subject = ${subject}::text`;
}

/** The workspace's runs that match the filter. */
export async function runsMatching(scope: Scope, filter: RunFilter): Promise<Rows> {
  const { workspaceId } = scope.caller;
  const { status, severity, dismissed, code, subject, label, since, before, endedBefore } = filter;
  const where = allOf(
    sql`workspace_id = ${workspaceId}::uuid`,
    filter.case && sql`case_id = ${filter.case}::uuid`,
    status && sql`status = ${status}::status`,
    severity && sql`severity = ${severity}::severity`,
    filter.needsAttention && NEEDS_ATTENTION,
    dismissed !== undefined && (dismissed ? sql`dismissed_at is not null` : sql`dismissed_at is null`),
    code !== undefined && sql`failure_code = ${code}::text`,
    subject !== undefined && failedFrom(subject),
    since && sql`created_at >= ${since}::timestamptz and id >= ${firstIdFrom(workspaceId, since)}`,
    before && sql`created_at < ${before}::timestamptz and id <= ${lastIdBy(workspaceId, before)}`,
    endedBefore && sql`id <= ${lastIdBy(workspaceId, endedBefore)}`,
    await ownedBy(scope, filter),
  );
  const search = allSearches(
    label !== undefined && byCase(workspaceId, labelled(label)),
    tallied(workspaceId, filter),
    withFinding(workspaceId, filter),
    filter.search && mentioning(workspaceId, filter.search),
  );
  return { table: sql`runs`, where, search };
}

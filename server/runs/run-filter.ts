import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { labelled, titled } from "~/server/cases/case-filter";
import { figureField, markOf, versionField } from "~/server/insights/figures";
import { idField } from "~/server/platform/fields";
import { allOf, containing, type Rows, type Search } from "~/server/platform/find-rows";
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

function mentioning(workspaceId: string, text: string): Search {
  const inOutcome = sql`coalesce(summary, waiting_for, failure) is not null
    and run_text(summary, waiting_for, failure) ilike ${containing(text)}::text`;
  const ofCase = titled(text);
  const byCase = (route: Sql): Sql =>
    sql`case_id in (select id from cases where workspace_id = ${workspaceId}::uuid and ${route}) and not (${inOutcome})`;
  return {
    test: sql`${inOutcome} or (select ${ofCase.test} from cases where id = runs.case_id)`,
    routes: [inOutcome, ...ofCase.routes.map(byCase)],
  };
}

function tallied(workspaceId: string, { figure, agent, version, endedSince, endedBefore }: RunFilter): Sql | undefined {
  if (!figure && !endedSince && !endedBefore) return undefined;
  const level = version ? "version" : agent ? "agent" : "workspace";
  return sql`id in (select run_id from tallies where ${allOf(
    sql`workspace_id = ${workspaceId}::uuid`,
    endedSince && sql`ended_at >= ${endedSince}::timestamptz`,
    endedBefore && sql`ended_at < ${endedBefore}::timestamptz and run_id <= ${lastIdBy(workspaceId, endedBefore)}`,
    figure && sql`marks @> array[${markOf(figure, level)}::text]`,
  )})`;
}

function withFinding(workspaceId: string, cause: string, endedSince: string | undefined): Sql {
  return sql`id in (select run_id from findings where ${allOf(
    sql`workspace_id = ${workspaceId}::uuid and cause = ${cause}::text and wrong_at is null`,
    // No finding is older than its run's end. Saying so lets the findings' index narrow the search.
    endedSince && sql`created_at >= ${endedSince}::timestamptz`,
  )})`;
}

function failedFrom(subject: string): Sql {
  if (subject === NO_SUBJECT) return sql`failure_subject is null`;
  return sql`failure_code is not null and failure_subject = ${subject}::text`;
}

/** The workspace's runs that match the filter. */
export async function runsMatching(scope: Scope, filter: RunFilter): Promise<Rows> {
  const { workspaceId } = scope.caller;
  const { status, severity, cause, dismissed, code, subject, label, since, before, endedBefore, search } = filter;
  const where = allOf(
    sql`workspace_id = ${workspaceId}::uuid`,
    filter.case && sql`case_id = ${filter.case}::uuid`,
    status && sql`status = ${status}::status`,
    severity && sql`severity = ${severity}::severity`,
    filter.needsAttention && NEEDS_ATTENTION,
    dismissed !== undefined && (dismissed ? sql`dismissed_at is not null` : sql`dismissed_at is null`),
    code !== undefined && sql`failure_code = ${code}::text`,
    subject !== undefined && failedFrom(subject),
    label !== undefined && sql`case_id in (select id from cases where ${labelled(label)})`,
    since && sql`created_at >= ${since}::timestamptz and id >= ${firstIdFrom(workspaceId, since)}`,
    before && sql`created_at < ${before}::timestamptz and id <= ${lastIdBy(workspaceId, before)}`,
    endedBefore && sql`id <= ${lastIdBy(workspaceId, endedBefore)}`,
    await ownedBy(scope, filter),
    tallied(workspaceId, filter),
    cause !== undefined && withFinding(workspaceId, cause, filter.endedSince),
  );
  return { table: sql`runs`, where, search: search ? mentioning(workspaceId, search) : undefined };
}

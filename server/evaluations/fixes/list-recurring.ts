import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findOwner, type insightsQuery } from "~/server/insights/get-insights";
import { periodOf } from "~/server/insights/period";
import { timeField } from "~/server/platform/fields";
import { Severity } from "~/server/platform/generated/enums";
import { sql } from "~/server/platform/sql";

const MOST_COUNTED = 10_000;
const MOST_GROUPS = 50;

const groupView = z.object({
  agent: z.object({ slug: z.string(), name: z.string(), version: z.number().describe("The live one.") }),
  cause: z.string().describe("With `agent`, what the Runs list takes to show these runs."),
  title: z.string(),
  severity: z.enum(Severity),
  modelJudged: z.boolean(),
  runs: z.number(),
  onLiveVersion: z.boolean().describe("Whether the live version has had this finding too, in any period."),
  example: z.object({
    id: z.string(),
    runId: z.string(),
    step: z.string().nullable(),
    text: z.string(),
    at: timeField,
  }),
});

export const recurringView = z.object({
  items: z.array(groupView),
  total: z.number().describe("How many groups there are, listed or not."),
  countedLatest: z.number().nullable().describe("Set where only this many of the period's findings were counted."),
});

type Group = z.input<typeof groupView>;
type Row = Omit<Group, "example"> & Group["example"] & { total: number; counted: number };

/** The period's findings by agent and cause, the worst first and then the most frequent. The example is the latest. */
export async function listRecurring(
  scope: Scope,
  query: z.output<typeof insightsQuery>,
): Promise<z.input<typeof recurringView>> {
  const { since, before } = periodOf(query, scope.clock.now()).whole;
  const ownerId = await findOwner(scope, query);
  const owner = query.version ? sql`version_id` : query.agent === undefined ? sql`workspace_id` : sql`agent_id`;
  const rows = await scope.query<Row>(sql`
    with latest as (
      select id, run_id, agent_id, cause, severity, created_at from findings
      where workspace_id = ${scope.caller.workspaceId}::uuid and ${owner} = ${ownerId}::uuid
        and created_at >= ${since} and created_at < ${before} and wrong_at is null
      order by created_at desc limit ${MOST_COUNTED}
    ), groups as (
      select max(severity) as severity, count(distinct run_id)::int as runs,
        (array_agg(id order by created_at desc, id desc))[1] as example_id,
        (count(*) over ())::int as total, (sum(count(*)) over ())::int as counted
      from latest group by agent_id, cause
      order by severity desc, runs desc, example_id desc limit ${MOST_GROUPS}
    )
    select json_build_object('slug', agent.slug, 'name', agent.name, 'version', live.number) as agent,
      example.cause, example.title, example.model_judged as "modelJudged",
      example.id, example.run_id as "runId", example.step, example.text, example.created_at as at,
      groups.severity::text as severity, runs, total, counted,
      exists (
        select from findings
        where agent_id = agent.id and cause = example.cause and created_at >= live.published_at
          and version_id = live.id and wrong_at is null
      ) as "onLiveVersion"
    from groups
    join findings example on example.id = example_id
    join agents agent on agent.id = example.agent_id
    join agent_versions live on live.id = agent.live_version_id
    order by groups.severity desc, runs desc, example_id desc`);
  return {
    items: rows.map((row) => ({ ...row, example: row })),
    total: rows[0]?.total ?? 0,
    countedLatest: rows[0]?.counted === MOST_COUNTED ? MOST_COUNTED : null,
  };
}

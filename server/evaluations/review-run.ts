import type { Definition } from "~/server/agents/definition";
import type { Review } from "~/server/engine/review";
import type { Tool } from "~/server/engine/tool";
import { storeTallySql } from "~/server/insights/store-tally";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { conductOf } from "./conduct";
import { severityOf } from "./finding";
import { insertFindingsSql } from "./insert-findings";
import { isToBeJudged } from "./rubrics/sample";
import { runChecks } from "./run-checks";

/** All that is stored once for each ended run of an agent version. */
export function reviewFor({ log }: Platform, definition: Definition, tools: readonly Tool[]): Review {
  const natures = new Map(tools.map(({ name, nature }) => [name, nature]));
  return (run) => {
    const conduct = conductOf(run, definition.limits, (tool) => natures.get(tool));
    const findings = runChecks(conduct, (err) => log.error({ err, runId: run.id }, "A check of a run failed"));
    const also = findings.length > 0 ? [insertFindingsSql(findings, run.endedAt)] : [];
    also.push(storeTallySql(run));
    if (isToBeJudged(run, definition.evaluation))
      also.push(
        sql`insert into judgements (run_id, workspace_id, due_at) select id, workspace_id, ended_at from fenced`,
      );
    return { severity: severityOf(findings), also };
  };
}

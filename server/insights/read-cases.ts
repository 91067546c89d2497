import { HOST } from "~/server/cases/record-event";
import type { Store } from "~/server/platform/database";
import type { Status } from "~/server/platform/generated/enums";
import { sql } from "~/server/platform/sql";
import type { TalliedRun } from "./count-case";
import { tallySchema } from "./tally";

interface Row extends Pick<TalliedRun, "id" | "owners" | "status" | "failureCode" | "createdAt" | "endedAt"> {
  caseId: string;
  retriedBy: string | null;
  facts: string;
  countedAs: Status | null;
}

/** A case's runs, in order: as the rollups have them, and as they will once the due ones are in. */
interface TalliedCase {
  counted: TalliedRun[];
  current: TalliedRun[];
}

/** The cases of these runs, whose tallies are due. */
export async function readCases(tx: Store, runIds: string[]): Promise<TalliedCase[]> {
  const rows = await tx.query<Row>(sql`
    select runs.id, case_id as "caseId", status::text, failure_code as "failureCode", retried_by as "retriedBy",
      created_at as "createdAt", runs.ended_at as "endedAt", facts, counted_as::text as "countedAs",
      json_build_object('workspace', runs.workspace_id, 'version', version_id,
        'agent', (select agent_id from agent_versions where id = version_id)) as owners
    from runs join tallies on run_id = runs.id
    where case_id = any (array(select case_id from runs where id = any (${runIds}::uuid[])))
    order by case_id, number`);

  const due = new Set(runIds);
  const cases = new Map<string, TalliedCase>();
  for (const { caseId, retriedBy, facts, countedAs, ...row } of rows) {
    const retry = retriedBy === null ? null : retriedBy === HOST ? "repair_retry" : "person_retry";
    const run: TalliedRun = { ...row, ...tallySchema.parse(JSON.parse(facts)), retry };
    const counted = countedAs ? [{ ...run, status: countedAs }] : [];
    const earlier = cases.get(caseId) ?? { counted: [], current: [] };
    cases.set(caseId, {
      counted: [...earlier.counted, ...counted],
      current: [...earlier.current, ...(due.has(run.id) ? [run] : counted)],
    });
  }
  return [...cases.values()];
}

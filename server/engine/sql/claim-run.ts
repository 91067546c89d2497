import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import type { Run, Surroundings } from "../run";
import { emitEventSql } from "./emit-event";
import { surroundingsSql } from "./surroundings";

export type Claim = Run & { surroundings: Surroundings };

/** Takes an admitted run that no worker has. A second job for the same run finds nothing to take. */
export async function claimRun(
  store: Pick<Store, "query">,
  runId: string,
  workerId: string,
  maxInterruptions: number,
  now: Date,
): Promise<Claim | undefined> {
  const firstClaim = sql`select workspace_id, case_id, id from claimed where claims = 1`;
  const [claim] = await store.query<Claim>(sql`
    with claimed as (
      update runs set epoch = epoch + 1, claims = claims + 1, worker_id = ${workerId}, status = 'running', waiting_for = null
      where id = ${runId} and admitted and worker_id is null and interruptions <= ${maxInterruptions}
        and exists (select from workers where id = ${workerId})
      returning *
    ), its_case as (
      update cases set status = 'running', updated_at = ${now} from claimed where cases.id = claimed.case_id
    ), started as (${emitEventSql({ type: "run.started", facts: {} }, firstClaim, now)})
    select claimed.id, workspace_id as "workspaceId", case_id as "caseId", queue_id as "queueId",
      version_id as "versionId", number, retried_by as "retriedBy", lineage::text[], epoch,
      journal_length as "journalLength", worked_ms as "workedMs", ${surroundingsSql(now)}
    from claimed join workspaces workspace on workspace.id = claimed.workspace_id`);
  return claim;
}

import type { Surroundings } from "~/server/engine/run";
import { surroundingsSql } from "~/server/engine/sql/surroundings";
import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { needsOf } from "../needs";

export interface QueueState {
  id: string;
  workspaceId: string;
  versionId: string;
  needs: string[];
  concurrency: number;
  paused: boolean;
  restored: boolean;
  rampFrom: Date | null;
  /** Runs that take up a place. */
  admitted: number;
  hasOwnModelKey: boolean;
  surroundings: Surroundings;
}

export async function readQueue(tx: Store, queueId: string, now: Date): Promise<QueueState | undefined> {
  const [queue] = await tx.query<QueueState & { routines: string[] }>(sql`
    select queues.id, workspace.id as "workspaceId", live.id as "versionId", live.needs, concurrency, paused, restored,
      array(select id::text from routines where agent_id = agents.id and version_id = live.id and status = 'live') as routines,
      ramp_from as "rampFrom", workspace.model_key is not null as "hasOwnModelKey",
      (select count(*)::int from runs where queue_id = queues.id and admitted) as admitted, ${surroundingsSql(now)}
    from queues
    join workspaces workspace on workspace.id = queues.workspace_id
    join agents on agents.id = queues.agent_id
    join agent_versions live on live.id = agents.live_version_id
    where queues.id = ${queueId}::uuid`);
  return queue && { ...queue, needs: needsOf(queue) };
}

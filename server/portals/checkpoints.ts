import { v5 } from "uuid";
import type { Changes } from "~/server/engine/move";
import type { Run } from "~/server/engine/run";
import type { Step } from "~/server/engine/step";
import { after } from "~/server/platform/clock";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";

const KEPT_FOR_A_RETRY_SECONDS = 30 * 86_400;

/** A retry that goes on with a conversation goes on in its page too. */
const ownerOf = ({ id, lineage }: Run): string => lineage[0] ?? id;
const idOf = (run: Run, connectionId: string): string => v5(connectionId, ownerOf(run));

export async function loadCheckpoint({ platform, run }: Step, connectionId: string): Promise<string | undefined> {
  const id = idOf(run, connectionId);
  const row = await platform.db.checkpoint.findUnique({ where: { id } });
  return row ? platform.vault.open(row.sealed, id) : undefined;
}

/** It is stored with the step's outcome or not at all, so a step that is made again starts where it first did. */
export function storingCheckpoint({ platform, run }: Step, connectionId: string, json: string): Changes {
  const id = idOf(run, connectionId);
  const saved = { sealed: platform.vault.seal(json, id), savedAt: platform.clock.now() };
  const create = { id, ownerId: ownerOf(run), ...saved };
  return { within: [(tx) => tx.db.checkpoint.upsert({ where: { id }, create, update: saved, select: { id: true } })] };
}

/**
 * A checkpoint has a portal's cookies in it, so it is kept only while something could go on from it: a run or a
 * rehearsal that has not ended, or for a while a run that can be retried.
 */
export async function forgetSpentCheckpoints({ query, clock }: Platform): Promise<void> {
  const retriedBy = after(clock.now(), -KEPT_FOR_A_RETRY_SECONDS);
  await query(sql`
    delete from checkpoints where id in (
      select id from checkpoints kept
      where not exists (select from rehearsals where id = kept.owner_id and ended_at is null)
        and not exists (
          select from runs owner join runs latest on latest.case_id = owner.case_id and latest.latest
          where owner.id = kept.owner_id and coalesce(latest.lineage[1], latest.id) = owner.id
            and (latest.ended_at is null
              or latest.status in ('failed', 'stopped') and latest.ended_at > ${retriedBy}::timestamptz))
      limit 1000)`);
}

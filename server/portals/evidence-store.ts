import type { Artefact, Trouble } from "~/connections/kit";
import type { Step } from "~/server/engine/step";
import { after } from "~/server/platform/clock";
import type { Store } from "~/server/platform/database";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";

/** A run keeps its latest, which include that of its failure and that of its open request. */
export const KEPT_FOR_A_RUN = 10;
const PART_BYTES = 5 * 1024 * 1024;
const DAY_SECONDS = 86_400;

export function storingEvidence(step: Step, id: string, trouble: Trouble, artefacts: Artefact[]) {
  const { id: runId, workspaceId } = step.run;
  const parts = artefacts.filter(({ bytes }) => bytes.length <= PART_BYTES).map(({ kind, bytes }) => [kind, bytes]);
  const data = { id, runId, workspaceId, trouble: JSON.stringify(trouble), createdAt: step.now() };
  return async (tx: Store): Promise<void> => {
    await tx.db.evidence.createMany({ data: { ...data, ...Object.fromEntries(parts) } });
    await tx.query(sql`
      delete from evidence where id in (
        select id from evidence where run_id = ${runId}::uuid order by id desc offset ${KEPT_FOR_A_RUN})`);
  };
}

export function expiryOf(createdAt: Date, { evidenceDays }: Platform["settings"]): Date {
  return after(createdAt, evidenceDays * DAY_SECONDS);
}

export async function forgetOldEvidence({ query, clock, settings }: Platform): Promise<void> {
  const before = after(clock.now(), -settings.evidenceDays * DAY_SECONDS);
  await query(sql`
    delete from evidence where id in (select id from evidence where created_at <= ${before}::timestamptz limit 100)`);
}

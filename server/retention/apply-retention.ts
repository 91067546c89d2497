import { after } from "~/server/platform/clock";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { takeDueCases } from "./due-cases";
import { removeFiles } from "./remove-files";
import { removeJournals } from "./remove-journals";

const PARTS = [
  { setting: "journalRetentionDays", sweptFor: sql`journals_swept_for`, remove: removeJournals },
  { setting: "fileRetentionDays", sweptFor: sql`files_swept_for`, remove: removeFiles },
] as const;

/** One batch of old journals and one of old files, for each workspace that has set a period. */
export async function applyRetention(platform: Platform): Promise<void> {
  const now = platform.clock.now();
  const workspaces = await platform.db.workspace.findMany({
    where: { OR: PARTS.map(({ setting }) => ({ [setting]: { not: null } })) },
    select: { id: true, journalRetentionDays: true, fileRetentionDays: true },
  });
  for (const { id: workspaceId, ...periods } of workspaces) {
    for (const { setting, remove, ...part } of PARTS) {
      const days = periods[setting];
      if (days === null) continue;
      await platform.transaction(async (tx) => {
        // Another worker at it would be after the very same cases.
        const [turn] = await tx.query<{ ours: boolean }>(
          sql`select pg_try_advisory_xact_lock(hashtextextended(${`retention ${workspaceId}`}, 0)) as ours`,
        );
        if (!turn?.ours) return;
        const caseIds = await takeDueCases(tx, { ...part, workspaceId, unchangedSince: after(now, -days * 86_400) });
        if (caseIds.length > 0) await remove(tx, caseIds, now);
      });
    }
  }
}

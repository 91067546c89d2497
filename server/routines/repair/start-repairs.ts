import { definitionOf } from "~/server/agents/definition";
import { after } from "~/server/platform/clock";
import type { Store } from "~/server/platform/database";
import { newId } from "~/server/platform/ids";
import { addJobs } from "~/server/platform/jobs";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { failureOf } from "~/server/runs/run-view";
import { faultLast } from "../work/attempts";
import { workJob } from "../work/change-work";
import { repairableSql } from "./failed-runs";
import { HOST } from "./repairing";

/** A repair that has held for this long has worked, and the next failure is a new fault. */
const HELD_SECONDS = 7 * 86_400;

/** What has been spent already, if the routine is itself a recent repair and no person has cleared it since. */
async function spentBefore({ db }: Store, routineId: string, runId: string, now: Date) {
  const proposal = { id: routineId, publishedAt: { gt: after(now, -HELD_SECONDS) }, repairs: { none: {} } };
  const earlier = await db.routineWork.findFirst({ where: { kind: "repair", proposal } });
  if (!earlier) return {};
  const failure = failureOf(await db.run.findUniqueOrThrow({ where: { id: runId } }));
  const attempts = faultLast(earlier, `It was applied, and then failed. ${failure?.message}`);
  return { attempts, usd: earlier.usd, seconds: earlier.seconds };
}

/** Opens a repair for each live routine that has failed since its last one ended. A unique index keeps it to one. */
export async function startRepairs(platform: Platform): Promise<void> {
  const failing = await platform.query<
    Record<"routineId" | "versionId" | "runId" | "workspaceId" | "definition", string>
  >(sql`
    select routines.id as "routineId", version.id as "versionId", failed.id as "runId", workspace_id as "workspaceId", definition
    from routines join agents on agents.live_version_id = routines.version_id
      join agent_versions version on version.id = routines.version_id
      cross join lateral (
        select id from runs where routine_id = routines.id and journal_removed_at is null and ${repairableSql} and not exists (
          select from routine_work work where work.routine_id = routines.id and (work.ended_at is null or work.ended_at >= runs.ended_at))
        order by ended_at desc limit 1) failed
    where routines.status = 'live'`);
  for (const { workspaceId, definition, ...subject } of failing) {
    if (definitionOf({ definition }).repair.mode === "off") continue;
    const [id, startedAt] = [newId(), platform.clock.now()];
    const spent = await spentBefore(platform, subject.routineId, subject.runId, startedAt);
    await platform.transaction(async (tx) => {
      const { count } = await tx.db.routineWork.createMany({
        data: { id, ...subject, ...spent, kind: "repair", status: "working", startedBy: HOST, startedAt },
        skipDuplicates: true,
      });
      if (count > 0) await addJobs(tx, [workJob(id)]);
    });
    platform.signals.send("changed", workspaceId);
  }
}

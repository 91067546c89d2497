// Postgres takes the runs that match to be spread evenly, so to list those of last spring it would walk back through
// every later run. These tell it, from an index, at which id to begin and to end.
import type { Scope } from "~/server/access/scope";
import { type Sql, sql } from "~/server/platform/sql";

/** Ids and times of creation are in the same order, but for runs that were made within this long of each other. */
const DISORDER = sql`interval '5 minutes'`;

/** No run that was made before the time has a greater id. Nor has one that ended before it, by whichever clock. */
export function lastIdBy(workspaceId: string, time: string): Sql {
  const earlier = sql`from runs where workspace_id = ${workspaceId}::uuid and created_at < ${time}::timestamptz + ${DISORDER}`;
  return sql`(
    select id from (select id ${earlier} and created_at >= (select max(created_at) ${earlier}) - ${DISORDER} offset 0) latest
    order by id desc limit 1)`;
}

/** No run that was made at the time or later has a smaller id. */
export function firstIdFrom(workspaceId: string, time: string): Sql {
  const later = sql`from runs where workspace_id = ${workspaceId}::uuid and created_at >= ${time}::timestamptz`;
  return sql`(
    select id from (select id ${later} and created_at <= (select min(created_at) ${later}) + ${DISORDER} offset 0) earliest
    order by id limit 1)`;
}

/** The runs of a queue, an agent or a version. A queue keeps its agent for life, so its runs are all by that agent. */
export async function ownedBy(
  { db, caller: { workspaceId } }: Scope,
  { queue, agent, version }: { queue?: string; agent?: string; version?: number },
): Promise<Sql | undefined> {
  if (queue === undefined && agent === undefined && version === undefined) return undefined;
  const queues = await db.queue.findMany({
    where: { workspaceId, slug: queue, agent: { slug: agent } },
    select: { id: true, agent: { select: { versions: { where: { number: version }, select: { id: true } } } } },
  });
  const pairs = queues.flatMap(({ id, agent }) => agent.versions.map((each) => ({ queueId: id, versionId: each.id })));
  const queueIds = sql`${queues.map(({ id }) => id)}::uuid[]`;
  const versionIds = sql`${pairs.map(({ versionId }) => versionId)}::uuid[]`;
  const ofVersion = version === undefined ? sql`true` : sql`version_id = any (${versionIds})`;
  return sql`queue_id = any (${queueIds}) and ${ofVersion} and id <= (
    select newest.id from unnest(${pairs.map(({ queueId }) => queueId)}::uuid[], ${versionIds}) owner (queue_id, version_id), lateral (
      select id from runs where queue_id = owner.queue_id and version_id = owner.version_id order by id desc limit 1) newest
    order by newest.id desc limit 1)`;
}

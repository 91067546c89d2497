import type { Scope } from "~/server/access/scope";
import type { Prisma } from "~/server/platform/generated/client";
import { sql } from "~/server/platform/sql";

/**
 * Lets a list of runs that ended in the past begin at the newest of them. Left to itself, Postgres would walk back
 * to it through every later run. The `offset` keeps it from doing the same here.
 */
export async function fromNewestEnded(
  { query, caller, clock }: Scope,
  { endedSince, endedBefore }: { endedSince?: string; endedBefore?: string },
): Promise<Prisma.RunWhereInput> {
  if (!endedBefore || new Date(endedBefore) > clock.now()) return {};
  const [newest] = await query<{ id: string }>(sql`
    select run_id as id from (
      select run_id from tallies
      where workspace_id = ${caller.workspaceId}::uuid
        and ended_at >= ${new Date(endedSince ?? 0)}::timestamptz and ended_at < ${new Date(endedBefore)}::timestamptz
      offset 0) ended
    order by run_id desc limit 1`);
  return newest ? { id: { lte: newest.id }, tally: { runId: { lte: newest.id } } } : { id: { in: [] } };
}

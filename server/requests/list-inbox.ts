import { z } from "zod";
import { hasRole, type Scope } from "~/server/access/scope";
import { allOf, plannedAfresh } from "~/server/platform/find-rows";
import { pageQuery, pageSchema } from "~/server/platform/paging";
import { type Sql, sql } from "~/server/platform/sql";
import { requestView, toRequestView, withCaseAndAgent } from "./request-view";

/** A deadline in milliseconds, or `none`, and then an id. It stays good after its own request has been answered. */
const CURSOR = /^(none|\d{1,14})_[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export const inboxQuery = pageQuery.extend({
  whose: z.enum(["mine", "everyone"]).default("mine"),
  cursor: z.string().regex(CURSOR, "is not a cursor that this list gave out").nullish(),
});

export const inboxView = pageSchema(requestView).extend({
  counts: z.object({ mine: z.number(), everyone: z.number() }),
});

function beyond(cursor: string): Sql {
  const [time, id] = cursor.split("_");
  if (time === "none") return sql`deadline is null and id > ${id}::uuid`;
  return sql`deadline is null or (deadline, id) > (${new Date(Number(time))}::timestamptz, ${id}::uuid)`;
}

/** Assigned to the caller, or to nobody in particular. An admin may answer the others too, but was not asked. */
function askedOf(caller: Scope["caller"]): Sql {
  if (!hasRole(caller, "operator")) return sql`false`;
  return sql`assignees = '{}' or ${caller.userId ?? ""}::text = any (assignees)`;
}

/** Open requests, the nearest deadline first; then those without one, oldest first. */
export async function listInbox(scope: Scope, { whose, cursor, limit }: z.output<typeof inboxQuery>) {
  const { db, caller } = scope;
  const open = sql`from requests where workspace_id = ${caller.workspaceId}::uuid and status = 'open'`;
  const { page, counts } = await plannedAfresh(scope, async (tx) => ({
    page: await tx.query<{ id: string }>(sql`
      select id ${open} and ${allOf(whose === "mine" && askedOf(caller), cursor && beyond(cursor))}
      order by deadline, id limit ${limit + 1}::int`),
    counts: await tx.query<Record<typeof whose, number>>(
      sql`select (count(*) filter (where ${askedOf(caller)}))::int as mine, count(*)::int as everyone ${open}`,
    ),
  }));
  const rows = await db.request.findMany({
    where: { id: { in: page.map(({ id }) => id) } },
    orderBy: [{ deadline: { sort: "asc", nulls: "last" } }, { id: "asc" }],
    include: withCaseAndAgent,
  });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map((row) => toRequestView(row, caller)),
    nextCursor: last ? `${last.deadline?.getTime() ?? "none"}_${last.id}` : null,
    counts: counts[0] ?? { mine: 0, everyone: 0 },
  };
}

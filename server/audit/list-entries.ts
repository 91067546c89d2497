import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { timeField } from "~/server/platform/fields";
import { Via } from "~/server/platform/generated/enums";
import { keyset, pageQuery, toPage } from "~/server/platform/paging";
import { AUDIT_AREAS } from "./areas";

const moment = z.iso.datetime({ offset: true }).optional();

export const entryQuery = pageQuery.extend({
  area: z.enum(AUDIT_AREAS).optional(),
  userId: z.string().max(200).optional(),
  search: z.string().trim().max(200).optional(),
  from: moment,
  before: moment,
});

export const entryView = z.object({
  id: z.string(),
  at: timeField,
  actor: z.string(),
  userId: z.string().nullable(),
  via: z.enum(Via),
  action: z.string(),
  summary: z.string(),
  target: z.string().nullable(),
  link: z.string().nullable(),
  count: z.number(),
  unfinished: z.boolean(),
});

/** Newest first. */
export async function listEntries({ db, caller }: Scope, query: z.infer<typeof entryQuery>) {
  const { area, userId, search, from, before } = query;
  const { where, ...order } = keyset(query, "desc");
  const has = { contains: search?.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const rows = await db.auditEntry.findMany({
    where: {
      ...where,
      ...{ workspaceId: caller.workspaceId, area, userId, at: { gte: from, lt: before } },
      OR: search ? [{ actor: has }, { summary: has }, { target: has }] : undefined,
    },
    ...order,
  });
  return toPage(rows, query, (row) => row);
}

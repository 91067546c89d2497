import { z } from "zod";
import { defineTool } from "~/server/engine/define-tool";
import { succeeded } from "~/server/engine/outcome";
import { findPage, narrowed } from "~/server/platform/find-rows";
import { Status } from "~/server/platform/generated/enums";
import { toPage } from "~/server/platform/paging";
import { sql } from "~/server/platform/sql";
import { clip, counted } from "~/server/platform/wording";
import { casesMatching } from "../case-filter";

export const listCases = defineTool({
  name: "list_cases",
  nature: "read",
  description: "List the other cases in this queue, newest first, for instance to see whether one is a repeat.",
  input: z.strictObject({
    status: z.enum(Status).optional(),
    search: z.string().max(200).optional().describe("Part of a title or a key."),
    label: z.string().optional(),
    limit: z.int().min(1).max(100).default(20),
    cursor: z.guid().optional().describe("The nextCursor of the page before."),
  }),
  sentence: ({ search }) =>
    search ? `Look for other cases matching “${search}”` : "List the other cases in the queue",
  async carryOut(query, { platform, run }) {
    const others = narrowed(
      casesMatching(run.workspaceId, [run.queueId], query),
      sql`id <> ${run.rehearsal?.about ?? run.caseId}::uuid`,
    );
    const rows = await platform.db.case.findMany({
      ...(await findPage(platform, others, query, "desc")),
      select: { id: true, title: true, key: true, status: true, labels: true, createdAt: true, data: true },
    });
    const found = toPage(rows, query, ({ data, ...row }) => ({
      ...row,
      data: data.length > 1000 ? clip(data, 1000) : JSON.parse(data),
    }));
    return succeeded(`Found ${counted(found.items.length, "case")}.`, found);
  },
});

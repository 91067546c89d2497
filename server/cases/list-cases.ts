import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findPage } from "~/server/platform/find-rows";
import { Status } from "~/server/platform/generated/enums";
import { pageQuery, toPage } from "~/server/platform/paging";
import { findQueue } from "~/server/queues/get-queue";
import { listHolds } from "~/server/queues/list-holds";
import { casesMatching } from "./case-filter";
import { toCaseView, withQueueAndRun } from "./case-view";

export const caseQuery = pageQuery.extend({
  queue: z.string().optional(),
  status: z.enum(Status).optional(),
  label: z.string().optional(),
  /** Part of a title or a key. */
  search: z.string().max(200).optional(),
});

/** Newest first. */
export async function listCases(scope: Scope, query: z.output<typeof caseQuery>) {
  const { workspaceId } = scope.caller;
  const queues =
    query.queue === undefined
      ? await scope.db.queue.findMany({ where: { workspaceId }, select: { id: true } })
      : [await findQueue(scope, query.queue)];
  const queueIds = queues.map(({ id }) => id);
  const page = await findPage(scope, casesMatching(workspaceId, queueIds, query), query, "desc");
  const [rows, holds] = await Promise.all([
    scope.db.case.findMany({ ...page, include: withQueueAndRun }),
    listHolds(scope),
  ]);
  return toPage(rows, query, (row) => toCaseView(row, holds));
}

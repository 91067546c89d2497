import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { fromNewestEnded } from "~/server/insights/newest-ended";
import { found } from "~/server/platform/errors";
import { keyset, pageQuery, toPage } from "~/server/platform/paging";
import { runFilter, runsMatching } from "./run-filter";
import { toRunView, withNames } from "./run-view";

export { NEEDS_ATTENTION } from "./run-filter";

export const runQuery = pageQuery.extend(runFilter.shape);

/** Newest first. */
export async function listRuns(scope: Scope, query: z.output<typeof runQuery>) {
  const { db, caller } = scope;
  const page = keyset(query, "desc");
  const where = runsMatching(caller.workspaceId, query, page.where, await fromNewestEnded(scope, query));
  return toPage(await db.run.findMany({ ...page, where, include: withNames }), query, toRunView);
}

export async function findRun({ db, caller }: Scope, id: string) {
  return found(
    await db.run.findFirst({ where: { id, workspaceId: caller.workspaceId }, include: withNames }),
    "run with this id",
  );
}

export async function getRun(scope: Scope, id: string) {
  return toRunView(await findRun(scope, id));
}

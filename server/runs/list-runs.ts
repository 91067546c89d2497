import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { found } from "~/server/platform/errors";
import { findPage } from "~/server/platform/find-rows";
import { pageQuery, toPage } from "~/server/platform/paging";
import { runFilter, runsMatching } from "./run-filter";
import { toRunView, withNames } from "./run-view";

export const runQuery = pageQuery.extend(runFilter.shape);

/** Newest first. */
export async function listRuns(scope: Scope, query: z.output<typeof runQuery>) {
  const page = await findPage(scope, await runsMatching(scope, query), query, "desc");
  return toPage(await scope.db.run.findMany({ ...page, include: withNames }), query, toRunView);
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

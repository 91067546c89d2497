import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { refuseErased } from "~/server/cases/refuse-erased";
import type { Store } from "~/server/platform/database";
import { found, Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import { findRun, getRun } from "~/server/runs/list-runs";
import { changeFindings } from "./change-findings";

export const findingOfRun = z.strictObject({ id: idField("run"), findingId: idField("finding") });
export const wrongMark = findingOfRun.extend({ reason: z.string().trim().min(1, "cannot be empty").max(2000) });

type Which = z.output<typeof findingOfRun>;

async function findFinding({ db }: Store, { id, findingId }: Which) {
  return found(await db.finding.findFirst({ where: { id: findingId, runId: id } }), "finding with this id in this run");
}

/** The finding stays in sight, and no longer counts towards the run's severity. */
export async function markWrong(scope: Scope, { reason, ...which }: z.output<typeof wrongMark>) {
  const { id, caseId } = await findRun(scope, which.id);
  await changeFindings(scope, id, async (tx) => {
    await refuseErased(tx, caseId);
    const finding = await findFinding(tx, which);
    if (finding.wrongAt) throw new Problem("conflict", `${finding.wrongBy} has already marked this finding as wrong.`);
    const data = { wrongAt: scope.clock.now(), wrongBy: scope.caller.name, wrongReason: reason };
    await tx.db.finding.update({ where: { id: finding.id }, data });
  });
  return getRun(scope, id);
}

export async function unmarkWrong(scope: Scope, which: Which) {
  const { id } = await findRun(scope, which.id);
  await changeFindings(scope, id, async (tx) => {
    const finding = await findFinding(tx, which);
    if (!finding.wrongAt) throw new Problem("conflict", "This finding is not marked as wrong.");
    await tx.db.finding.update({
      where: { id: finding.id },
      data: { wrongAt: null, wrongBy: null, wrongReason: null },
    });
  });
  return getRun(scope, id);
}

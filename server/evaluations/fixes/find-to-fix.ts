import type { Scope } from "~/server/access/scope";
import { found, Problem } from "~/server/platform/errors";
import { refuseWithoutJournal } from "~/server/runs/refuse-without-journal";

/** A finding that stands, with its run and its agent. */
export async function findToFix({ db, caller }: Scope, id: string) {
  const where = { id, workspaceId: caller.workspaceId };
  const finding = found(await db.finding.findFirst({ where, include: { run: true } }), "finding with this id");
  if (finding.wrongAt)
    throw new Problem("conflict", "This finding has been marked as wrong, so there is nothing to fix.");
  refuseWithoutJournal(finding.run, "there is nothing to base a fix on");
  return { finding, agent: await db.agent.findUniqueOrThrow({ where: { id: finding.agentId } }) };
}

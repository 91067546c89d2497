import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { checkDefinition } from "~/server/agents/check-definition";
import { parseStored } from "~/server/agents/definition";
import { findAgent } from "~/server/agents/get-agent";
import { storableData } from "~/server/cases/case-data";
import { newCase } from "~/server/cases/case-fields";
import type { Brief } from "~/server/engine/entries";
import { recall } from "~/server/memory/recall";
import { payingAccount } from "~/server/performers/model/ask-once";
import { found, Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import { getRehearsal } from "./read-rehearsal";
import { castOf, startRehearsal } from "./start-rehearsal";

/** For each agent. Older ones are deleted as new ones start. */
export const DRY_RUNS_KEPT = 20;

export const dryRunInput = z.strictObject({
  agent: z.string(),
  caseId: idField("case").optional().describe("A stored case, of any queue. It stays as it is."),
  case: newCase.pick({ title: true, data: true }).optional().describe("Or a case that is made up for this."),
});

type Given = z.output<typeof dryRunInput>;

async function factsOf(
  scope: Scope,
  { caseId, case: typed }: Given,
): Promise<Pick<Brief, "title" | "key" | "labels" | "data" | "files">> {
  if (typed && !caseId)
    return {
      title: typed.title,
      data: storableData(typed.data, { schema: null }, ["case", "data"]),
      labels: [],
      files: [],
    };
  if (typed || !caseId) throw new Problem("invalid", "Give either caseId or case, and not both.");
  const files = {
    where: { addedBy: { not: null } },
    omit: { bytes: true },
    orderBy: { createdAt: "asc" },
    take: 200,
  } as const;
  const where = { id: caseId, workspaceId: scope.caller.workspaceId };
  const row = found(await scope.db.case.findFirst({ where, include: { files } }), "case with this id");
  return {
    title: row.title,
    key: row.key ?? undefined,
    labels: row.labels,
    data: row.data,
    files: row.files.map(({ id, name, mediaType, size }) => ({ file: id, name, mediaType, size })),
  };
}

/** Tries the draft on a case, as if the case had just come in. */
export async function dryRun(scope: Scope, given: Given) {
  const { workspaceId, name: by } = scope.caller;
  const agent = await findAgent(scope, given.agent);
  const facts = await factsOf(scope, given);
  const { definition } = await checkDefinition(scope, agent.slug, parseStored(agent.draft));
  const subject = { workspaceId, agentId: agent.id, definition, versionId: null };
  if (!(await castOf(scope, subject)).routineId) {
    const account = await payingAccount(scope, workspaceId);
    if ("problem" in account) throw new Problem("conflict", account.problem);
  }

  const now = scope.clock.now();
  const memory = definition.memory ? await recall(scope, agent.id) : undefined;
  const brief = { ...facts, at: now.toISOString(), history: [], answers: [], memory };
  const id = await scope.transaction(async (tx) => {
    const old = await tx.db.rehearsal.findMany({
      where: { agentId: agent.id, kind: "dry_run" },
      orderBy: { id: "desc" },
      skip: DRY_RUNS_KEPT - 1,
      select: { id: true },
    });
    await tx.db.rehearsal.deleteMany({ where: { id: { in: old.map(({ id }) => id) } } });
    return startRehearsal(tx, {
      ...subject,
      kind: "dry_run",
      brief,
      caseId: given.caseId ?? null,
      script: null,
      by,
      now,
    });
  });
  return getRehearsal(scope, id);
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { lockAgent } from "~/server/agents/lock-agent";
import { briefSchema } from "~/server/engine/entries";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { newId } from "~/server/platform/ids";
import { dollars } from "~/server/platform/wording";
import { startRehearsal } from "~/server/rehearsals/start-rehearsal";
import { getBatch } from "./get-batch";
import { scriptOf } from "./get-test";
import { planBatch, planInput } from "./plan-batch";

const KEPT_BATCHES = 20;

export const batchInput = planInput.extend({
  maxUsd: z.number().min(0).optional().describe("Start nothing if the estimate is higher."),
});

async function dropOldBatches({ db }: Store, agentId: string): Promise<void> {
  const old = await db.testBatch.findMany({
    where: { agentId, tries: { every: { rehearsal: { endedAt: { not: null } } } } },
    orderBy: { id: "desc" },
    skip: KEPT_BATCHES - 1,
    select: { id: true },
  });
  const ids = { in: old.map(({ id }) => id) };
  await db.rehearsal.deleteMany({ where: { testTry: { batchId: ids } } });
  await db.testBatch.deleteMany({ where: { id: ids } });
}

/** Starts a rehearsal for each try of each test, on the draft and perhaps on the live version. */
export async function startBatch(scope: Scope, { maxUsd, ...input }: z.output<typeof batchInput>) {
  const { agent, tests, draft, live, usd, problem } = await planBatch(scope, input);
  if (problem) throw problem;
  if (maxUsd !== undefined && usd > maxUsd)
    throw new Problem("conflict", `These tests would cost about ${dollars(usd)}, which is over ${dollars(maxUsd)}.`);
  const { id: agentId, workspaceId } = agent;
  const [batchId, by, now] = [newId(), scope.caller.name, scope.clock.now()];
  const sides = (live ? [draft, live] : [draft]).flatMap((side) => Array.from({ length: input.times }, () => side));

  await scope.transaction(async (tx) => {
    await lockAgent(tx, agentId);
    if ((await tx.db.agentTest.count({ where: { id: { in: tests.map(({ id }) => id) } } })) < tests.length)
      throw new Problem("conflict", "One of these tests has just been deleted. Try again.");
    await dropOldBatches(tx, agentId);
    const tries = [];
    for (const test of tests) {
      const shared = { workspaceId, agentId, caseId: test.caseId, by, now };
      const [brief, script] = [briefSchema.parse(JSON.parse(test.brief)), JSON.stringify(scriptOf(test))];
      for (const { definition, versionId, print } of sides) {
        const rehearsalId = await startRehearsal(tx, { ...shared, kind: "test", definition, versionId, brief, script });
        tries.push({
          rehearsalId,
          testId: test.id,
          testRevision: test.revision,
          live: versionId !== null,
          subject: print,
        });
      }
    }
    await tx.db.testBatch.create({
      data: {
        id: batchId,
        agentId,
        times: input.times,
        draftRevision: input.definition ? null : agent.draftRevision,
        liveVersion: live?.version,
        estimatedUsd: usd,
        startedBy: by,
        startedAt: now,
        tries: { createMany: { data: tries } },
      },
    });
  });
  return getBatch(scope, batchId);
}

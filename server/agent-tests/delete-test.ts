import type { Scope } from "~/server/access/scope";
import { lockAgent } from "~/server/agents/lock-agent";
import { findTest } from "./get-test";

/** Its tries go with it, as does a batch that had no others. */
export async function deleteTest(scope: Scope, id: string): Promise<{ id: string }> {
  const { agentId } = await findTest(scope, id);
  await scope.transaction(async (tx) => {
    const { db } = tx;
    await lockAgent(tx, agentId);
    await db.rehearsal.deleteMany({ where: { testTry: { testId: id } } });
    await db.agentTest.deleteMany({ where: { id } });
    await db.testBatch.deleteMany({ where: { agentId, tries: { none: {} } } });
  });
  return { id };
}

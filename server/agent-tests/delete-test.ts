import type { Scope } from "~/server/access/scope";
import { findTest } from "./get-test";

/** Its tries go with it, as does a batch that had no others. */
export async function deleteTest(scope: Scope, id: string): Promise<{ id: string }> {
  const { agentId } = await findTest(scope, id);
  await scope.transaction(async ({ db }) => {
    await db.rehearsal.deleteMany({ where: { testTry: { testId: id } } });
    await db.agentTest.deleteMany({ where: { id } });
    await db.testBatch.deleteMany({ where: { agentId, tries: { none: {} } } });
  });
  return { id };
}

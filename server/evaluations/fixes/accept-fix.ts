import { z } from "zod";
import { type Scope, scopeWithin } from "~/server/access/scope";
import { saveRunAsTest } from "~/server/agent-tests/save-test";
import { draftSchema, parseStored } from "~/server/agents/definition";
import { lockAgent } from "~/server/agents/lock-agent";
import { Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import { applyEdits, editsSchema } from "./apply-edits";
import { findToFix } from "./find-to-fix";
import { proposedTestSchema } from "./read-fix";

export const acceptInput = z.strictObject({
  id: idField("finding"),
  edits: editsSchema.min(1),
  test: proposedTestSchema,
});

export const acceptedFixView = z.object({ agent: z.string(), draftRevision: z.number(), testId: z.string() });

/** Makes the edits in the draft as it now stands, and saves the finding's run as a test: both, or neither. */
export async function acceptFix(
  scope: Scope,
  { id, edits, test }: z.output<typeof acceptInput>,
): Promise<z.input<typeof acceptedFixView>> {
  const { finding, agent } = await findToFix(scope, id);
  return scope.transaction(async (tx) => {
    const draft = parseStored((await lockAgent(tx, agent.id)).draft);
    const edited = applyEdits(draft.aop, edits);
    if ("problem" in edited)
      throw new Problem("conflict", `This fix no longer fits the draft, so nothing was changed. ${edited.problem}`);
    const fixed = draftSchema.safeParse({ ...draft, aop: edited.aop });
    if (!fixed.success) throw new Problem("invalid", "With this fix the AOP would be too long. Shorten it first.");

    // The new revision is what makes an open editor show this draft, and keeps it from saving over it.
    const { draftRevision } = await tx.db.agent.update({
      where: { id: agent.id },
      data: { draft: JSON.stringify(fixed.data), draftRevision: { increment: 1 } },
    });
    const within = scopeWithin(scope, tx);
    const saved = await saveRunAsTest(within, { runId: finding.runId, ...test });
    return { agent: agent.slug, draftRevision, testId: saved.id };
  });
}

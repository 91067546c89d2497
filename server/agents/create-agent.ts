import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { Problem } from "~/server/platform/errors";
import { newId } from "~/server/platform/ids";
import { checkDefinition } from "./check-definition";
import { draftSchema } from "./definition";
import { type definitionChanges, withChanges } from "./definition-changes";
import { getAgent } from "./get-agent";
import { storeVersion } from "./publish-version";

type NewAgent = z.output<typeof definitionChanges> & { slug: string; name: string; publish: boolean };

export async function createAgent(scope: Scope, { slug, name, publish, ...changes }: NewAgent) {
  const draft = withChanges(draftSchema.parse({}), changes);
  const checked = publish ? await checkDefinition(scope, slug, draft) : undefined;
  await scope.transaction(async (tx) => {
    const agent = {
      id: newId(),
      workspaceId: scope.caller.workspaceId,
      slug,
      name,
      draft: JSON.stringify(checked?.definition ?? draft),
      createdAt: scope.clock.now(),
    };
    const { count } = await tx.db.agent.createMany({ data: agent, skipDuplicates: true });
    if (count === 0) throw new Problem("conflict", `There is already an agent called “${slug}”.`);
    if (checked) await storeVersion(tx, scope, agent.id, checked, undefined, false);
  });
  return { ...(await getAgent(scope, slug)), warnings: checked?.warnings ?? [] };
}

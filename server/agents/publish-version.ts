import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { refuseUntested } from "~/server/agent-tests/gate";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { sameJson } from "~/server/platform/fingerprint";
import { newId } from "~/server/platform/ids";
import { addAdmitJobs } from "~/server/platform/jobs";
import { beforeGoingReal } from "~/server/practice/leave-practice";
import { carryRoutine } from "~/server/routines/carry-routine";
import { toVersionView } from "./agent-view";
import { type CheckedDefinition, checkDefinition } from "./check-definition";
import { definitionOf, parseStored } from "./definition";
import { type definitionChanges, withChanges } from "./definition-changes";
import { findAgent } from "./get-agent";
import { lockAgent } from "./lock-agent";

/** Stores the next version and makes it live. The draft follows it, unless it holds work that is not published. */
export async function storeVersion(
  tx: Store,
  { caller, clock }: Scope,
  agentId: string,
  checked: CheckedDefinition,
  note: string | undefined,
  draftFollows: boolean,
) {
  await refuseUntested(tx, agentId, checked.definition);
  await beforeGoingReal(tx, agentId, checked.uses);
  const definition = JSON.stringify(checked.definition);
  const number = (await tx.db.agentVersion.count({ where: { agentId } })) + 1;
  const version = await tx.db.agentVersion.create({
    data: {
      id: newId(),
      agentId,
      number,
      definition,
      needs: checked.needs,
      uses: checked.uses,
      pins: checked.pins,
      note,
      publishedBy: caller.name,
      publishedAt: clock.now(),
    },
  });
  const draft = draftFollows ? { draft: definition, draftRevision: { increment: 1 } } : {};
  const { queues } = await tx.db.agent.update({
    where: { id: agentId },
    data: { liveVersionId: version.id, ...draft },
    select: { queues: { select: { id: true } } },
  });
  // The new version may no longer need whatever held its queues.
  await addAdmitJobs(
    tx,
    queues.map(({ id }) => id),
  );
  return { ...toVersionView(version), warnings: [...checked.warnings, ...(await carryRoutine(tx, version))] };
}

/** Publishes the draft that the caller saw. */
export async function publishDraft(
  scope: Scope,
  { slug, revision, note }: { slug: string; revision: number; note?: string },
) {
  const agent = await findAgent(scope, slug);
  const checked = await checkDefinition(scope, slug, parseStored(agent.draft));
  return scope.transaction(async (tx) => {
    if (agent.draftRevision !== revision || (await lockAgent(tx, agent.id)).draftRevision !== revision) {
      throw new Problem(
        "conflict",
        "The draft has changed since you last saw it. Look at it again before you publish.",
      );
    }
    return storeVersion(tx, scope, agent.id, checked, note, false);
  });
}

/** Publishes the live version again with some of its fields changed. */
export async function publishChanges(
  scope: Scope,
  { slug, note, ...changes }: z.output<typeof definitionChanges> & { slug: string; note?: string },
) {
  for (;;) {
    const agent = await findAgent(scope, slug);
    const base = agent.liveVersion ? definitionOf(agent.liveVersion) : parseStored(agent.draft);
    const checked = await checkDefinition(scope, slug, withChanges(base, changes));
    const published = await scope.transaction(async (tx) => {
      const locked = await lockAgent(tx, agent.id);
      // Someone else published meanwhile, so these changes are applied to theirs.
      if (locked.liveVersionId !== agent.liveVersionId) return undefined;
      return storeVersion(tx, scope, agent.id, checked, note, sameJson(parseStored(locked.draft), base));
    });
    if (published) return published;
  }
}

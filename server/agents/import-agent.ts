import type { Scope } from "~/server/access/scope";
import { refuseUntested } from "~/server/agent-tests/gate";
import { Problem } from "~/server/platform/errors";
import { sameJson } from "~/server/platform/fingerprint";
import { toAgentView, withLiveAndQueues } from "./agent-view";
import { checkDefinition } from "./check-definition";
import { createAgent } from "./create-agent";
import { definitionOf, draftSchema, parseStored } from "./definition";
import { findAgent, getAgent } from "./get-agent";
import { publishDraft } from "./publish-version";
import { type AgentFile, readAgentFile } from "./read-agent-file";
import { saveDraft } from "./save-draft";

/** What the file would make of this agent's draft, or of a new agent. Nothing is stored. */
export async function previewImport(scope: Scope, { slug, ...file }: AgentFile & { slug?: string }) {
  const base = slug === undefined ? draftSchema.parse({}) : parseStored((await findAgent(scope, slug)).draft);
  return readAgentFile(scope, file, base);
}

type Import = AgentFile & { slug: string; revision?: number; publish: boolean; note?: string };

/** Makes the file the agent's draft, and the agent if there is none. The same file again changes nothing. */
export async function importAgent(scope: Scope, { slug, revision, publish, note, ...file }: Import) {
  const row = await scope.db.agent.findUnique({
    where: { workspaceId_slug: { workspaceId: scope.caller.workspaceId, slug } },
    include: withLiveAndQueues,
  });
  const base = row ? parseStored(row.draft) : draftSchema.parse({});
  const { name = slug, draft, warnings } = await readAgentFile(scope, file, base);
  // Before anything is stored, so that a file that cannot be published leaves no trace.
  if (publish) await checkDefinition(scope, slug, draft);
  if (publish && row && !(row.liveVersion && sameJson(draft, definitionOf(row.liveVersion))))
    await refuseUntested(scope, row.id, draft);

  const agent = row ? toAgentView(row) : await createAgent(scope, { ...draft, slug, name, publish: false });
  let { draftRevision } = agent;
  if (!sameJson(draft, agent.draft)) {
    if (revision === undefined && agent.hasUnpublishedChanges) {
      throw new Problem(
        "conflict",
        `The draft of ${agent.name} has unpublished changes. To replace them, send revision: ${draftRevision}.`,
      );
    }
    ({ draftRevision } = await saveDraft(scope, { slug, draft, revision: revision ?? draftRevision }));
  }
  if (publish && !(agent.live && sameJson(draft, agent.live.definition)))
    warnings.push(...(await publishDraft(scope, { slug, note, revision: draftRevision })).warnings);
  return { ...(await getAgent(scope, slug)), warnings };
}

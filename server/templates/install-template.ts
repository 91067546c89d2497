import { z } from "zod";
import { type Scope, scopeWithin } from "~/server/access/scope";
import { createAgent } from "~/server/agents/create-agent";
import { draftSchema } from "~/server/agents/definition";
import { findAgent } from "~/server/agents/get-agent";
import { readAgentFile } from "~/server/agents/read-agent-file";
import { addErrorCode } from "~/server/error-codes/error-codes";
import { normaliseCode } from "~/server/error-codes/match-code";
import { found } from "~/server/platform/errors";
import { createQueue, newQueue } from "~/server/queues/create-queue";
import { makeLive } from "~/server/routines/make-live";
import { storeRoutine } from "~/server/routines/store-routine";
import { reviseWorkspace } from "~/server/workspace/revise-workspace";
import { standIns } from "~/stand-ins";
import { addSamples } from "./add-samples";
import { practiceConnections, realConnections } from "./choose-connections";
import { findInstalls } from "./find-installs";
import { definitionUsing, freeSlug, routineUsing, type Slugs } from "./local-slugs";
import { findTemplate, type Template, type TemplateAgent } from "./read-templates";

export const installation = z
  .strictObject({
    slug: z.string(),
    /** On practice connections, with the sample cases. */
    practice: z.boolean().default(false),
    /** A real connection's slug by its kind, for where the workspace has several. */
    connections: z.record(z.string(), z.string()).default({}),
  })
  .refine(({ practice, connections }) => !practice || Object.keys(connections).length === 0, {
    path: ["connections"],
    message: "cannot be chosen for a practice install",
  });

export const installedView = z.object({ agent: z.string(), queue: z.string() });

/** Installs all of it or nothing. If it is already installed on these connections, that is the answer. */
export async function installTemplate(
  outer: Scope,
  { slug, practice, connections }: z.output<typeof installation>,
): Promise<z.output<typeof installedView>> {
  const template = findTemplate(slug);
  // Loading them can be slow, and Postgres ends a transaction that stands idle.
  if (practice) await Promise.all(template.kinds.map((kind) => standIns[kind]()));
  // Revising the workspace locks it, so two installs at once take turns.
  return reviseWorkspace(outer, async (tx) => {
    const scope = scopeWithin(outer, tx);
    const slugs = new Map(
      practice
        ? await practiceConnections(scope, template.kinds)
        : await realConnections(scope, template.kinds, connections),
    );
    const earlier = await findEarlier(scope, template, slugs);
    if (earlier) return earlier;

    const taken = await takenSlugs(scope);
    for (const agent of template.agents) slugs.set(agent.slug, freeSlug(agent.slug, taken));
    // An agent can list only colleagues that exist, so they come first.
    for (const agent of template.agents.toReversed()) await addAgent(scope, template, agent, slugs);
    await addErrorCodes(scope, template);

    const installed = slugs.get(slug) ?? slug;
    const where = { workspaceId: scope.caller.workspaceId, slug: installed };
    await tx.db.queue.updateMany({ where, data: { template: slug } });
    if (practice) await addSamples(scope, template, installed);
    return { agent: installed, queue: installed };
  });
}

async function findEarlier(scope: Scope, { slug, agents }: Template, slugs: Slugs) {
  const wanted = (agents[0]?.connections ?? []).map((kind) => slugs.get(kind) ?? kind);
  return (await findInstalls(scope)).find(
    ({ template, connections }) => template === slug && wanted.every((each) => connections.includes(each)),
  );
}

/** An agent and its queue share a slug, so it must be free for both. */
async function takenSlugs({ db, caller }: Scope): Promise<string[]> {
  const all = { where: { workspaceId: caller.workspaceId }, select: { slug: true } };
  return [...(await db.agent.findMany(all)), ...(await db.queue.findMany(all))].map(({ slug }) => slug);
}

/** Publishes the agent, makes its routine live, and gives it a queue. */
async function addAgent(scope: Scope, { schema }: Template, agent: TemplateAgent, slugs: Slugs): Promise<void> {
  const slug = slugs.get(agent.slug) ?? agent.slug;
  const name = agent.name + slug.slice(agent.slug.length).replace("-", " ");
  const { draft } = await readAgentFile(scope, { markdown: agent.markdown }, draftSchema.parse({}));
  await createAgent(scope, { ...definitionUsing(slugs, draft), slug, name, publish: true });

  const { id: agentId, liveVersionId } = await findAgent(scope, slug);
  const [by, now] = [scope.caller.name, scope.clock.now()];
  const versionId = found(liveVersionId, `version of ${name}`);
  const code = routineUsing(slugs, agent.routine);
  await makeLive(scope, await storeRoutine(scope, { agentId, versionId, code, origin: "template", by, now }), by, now);
  await createQueue(scope, newQueue.parse({ slug, name, agent: slug, schema }));
}

/** A code that the workspace already knows stays as its people left it. */
async function addErrorCodes(scope: Scope, { errorCodes }: Template): Promise<void> {
  const known = await scope.db.errorCode.findMany({ where: { workspaceId: scope.caller.workspaceId } });
  for (const [code, description] of Object.entries(errorCodes))
    if (!known.some((each) => normaliseCode(each.code) === code)) await addErrorCode(scope, { code, description });
}

import { z } from "zod";
import { timeField } from "~/server/platform/fields";
import { sameJson } from "~/server/platform/fingerprint";
import type { AgentVersion, Prisma } from "~/server/platform/generated/client";
import { definitionOf, draftSchema, parseStored } from "./definition";

export const versionView = z.object({
  number: z.number(),
  note: z.string().nullable(),
  publishedBy: z.string(),
  publishedAt: timeField,
  definition: draftSchema,
});

/** Warnings are things that look wrong and did not stop the publishing. */
export const publishedView = versionView.extend({ warnings: z.array(z.string()) });

export const agentView = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  /** The live version's number. Null until it is first published. */
  version: z.number().nullable(),
  live: versionView.nullable(),
  draft: draftSchema,
  draftRevision: z.number(),
  hasUnpublishedChanges: z.boolean(),
  requireTests: z.boolean().describe("Whether publishing is refused until its tests pass."),
  queues: z.array(z.object({ slug: z.string(), name: z.string() })),
});

export const withLiveAndQueues = {
  liveVersion: true,
  queues: { select: { slug: true, name: true }, orderBy: { id: "asc" } },
} as const;

export function toVersionView(version: AgentVersion): z.input<typeof versionView> {
  return { ...version, definition: definitionOf(version) };
}

export function toAgentView(
  agent: Prisma.AgentGetPayload<{ include: typeof withLiveAndQueues }>,
): z.input<typeof agentView> {
  const draft = parseStored(agent.draft);
  const live = agent.liveVersion && toVersionView(agent.liveVersion);
  return {
    ...agent,
    draft,
    live,
    version: live?.number ?? null,
    hasUnpublishedChanges: !live || !sameJson(draft, live.definition),
  };
}

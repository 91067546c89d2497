import { z } from "zod";
import { figureField, markOf, versionField } from "~/server/insights/figures";
import { idField } from "~/server/platform/fields";
import type { Prisma } from "~/server/platform/generated/client";
import { Severity, Status } from "~/server/platform/generated/enums";

export const NEEDS_ATTENTION: Prisma.RunWhereInput = {
  latest: true,
  status: { in: ["failed", "needs_input"] },
  dismissedAt: null,
};

export const NO_SUBJECT = "none";

const instant = z.iso.datetime({ offset: true, error: "must be a time such as 2026-03-01T00:00:00Z" });

export const runFilter = z.object({
  case: idField("case").optional(),
  status: z.enum(Status).optional(),
  severity: z.enum(Severity).optional(),
  /** The cause of one of its findings. */
  cause: z.string().optional(),
  /** Failed or Needs Input, on a case's latest run, and not dismissed. */
  needsAttention: z.boolean().optional(),
  dismissed: z.boolean().optional(),
  /** Slugs. */
  queue: z.string().optional(),
  agent: z.string().optional(),
  /** The number of the agent's version. */
  version: versionField.optional(),
  code: z.string().optional(),
  /** What the failure came from, as a cause names it. */
  subject: z.string().optional(),
  /** One of the case's labels. */
  label: z.string().optional(),
  /** Started at or after `since`, and before `before`. */
  since: instant.optional(),
  before: instant.optional(),
  endedSince: instant.optional(),
  endedBefore: instant.optional(),
  /** The runs behind a figure of Insights: the version's if one is given, else the agent's, else the workspace's. */
  figure: figureField.optional(),
  /** Part of the case's title or key, or of the run's outcome. */
  search: z.string().trim().max(200).optional(),
});

export type RunFilter = z.output<typeof runFilter>;

function mentioning(search: string): Prisma.RunWhereInput {
  // Prisma hands the text to LIKE as it is.
  const text = { contains: search.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  return {
    OR: [
      { case: { OR: [{ title: text }, { key: text }] } },
      { summary: text },
      { waitingFor: text },
      { failure: text },
    ],
  };
}

function tallied(
  workspaceId: string,
  { figure, agent, version, endedSince, endedBefore }: RunFilter,
): Prisma.RunWhereInput {
  if (!figure && !endedSince && !endedBefore) return {};
  const level = version ? "version" : agent ? "agent" : "workspace";
  const marks = figure ? { has: markOf(figure, level) } : undefined;
  return { tally: { workspaceId, endedAt: { gte: endedSince, lt: endedBefore }, marks } };
}

function withFinding(workspaceId: string, { cause, endedSince }: RunFilter): Prisma.RunWhereInput {
  if (cause === undefined) return {};
  // No finding is older than its run's end. Saying so lets the findings' index narrow the search.
  return { findings: { some: { workspaceId, cause, wrongAt: null, createdAt: { gte: endedSince } } } };
}

/** The workspace's runs that match the filter and each further condition. */
export function runsMatching(
  workspaceId: string,
  filter: RunFilter,
  ...further: Prisma.RunWhereInput[]
): Prisma.RunWhereInput {
  const {
    case: caseId,
    status,
    severity,
    needsAttention,
    dismissed,
    queue,
    agent,
    version,
    code,
    subject,
    label,
    since,
    before,
    search,
  } = filter;
  return {
    workspaceId,
    caseId,
    status,
    severity,
    failureCode: code,
    failureSubject: subject === NO_SUBJECT ? null : subject,
    dismissedAt: dismissed === undefined ? undefined : dismissed ? { not: null } : null,
    createdAt: { gte: since, lt: before },
    case: label === undefined ? undefined : { labels: { has: label } },
    queue: queue === undefined ? undefined : { slug: queue },
    version: agent === undefined && !version ? undefined : { number: version, agent: { slug: agent } },
    AND: [
      needsAttention ? NEEDS_ATTENTION : {},
      search ? mentioning(search) : {},
      tallied(workspaceId, filter),
      withFinding(workspaceId, filter),
      ...further,
    ],
  };
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import type { Ask } from "~/server/engine/ask";
import { briefSchema, type Entry, entrySchema } from "~/server/engine/entries";
import { failureSchema } from "~/server/engine/failures";
import { callsOf, fold } from "~/server/engine/fold";
import { unfoldCall } from "~/server/engine/unfold-call";
import { found } from "~/server/platform/errors";
import { timeField } from "~/server/platform/fields";
import type { Rehearsal } from "~/server/platform/generated/client";
import { PerformedBy, RehearsalKind, Status } from "~/server/platform/generated/enums";
import { DECISIONS, requestView } from "~/server/requests/request-view";
import { failureOf } from "~/server/runs/run-view";
import { toTimeline } from "~/server/runs/timeline";
import { timelineItem } from "~/server/runs/timeline-item";

export const rehearsalSummary = z.object({
  id: z.string(),
  kind: z.enum(RehearsalKind),
  /** The stored case that it is about, if there is one. */
  caseId: z.string().nullable(),
  caseTitle: z.string(),
  status: z.enum(Status),
  failure: failureSchema.nullable(),
  summary: z.string().nullable(),
  usd: z.number(),
  createdBy: z.string(),
  createdAt: timeField,
  endedAt: timeField.nullable(),
});

export const rehearsalView = rehearsalSummary.extend({
  /** A slug. */
  agent: z.string(),
  performer: z.enum(PerformedBy),
  steps: z.array(timelineItem),
  /** What a run would have sent. */
  writes: z.array(z.object({ tool: z.string(), sentence: z.string(), input: z.unknown() })),
  /** What waits for its author. */
  request: requestView
    .pick({
      id: true,
      kind: true,
      title: true,
      description: true,
      tool: true,
      input: true,
      context: true,
      decisions: true,
    })
    .nullable(),
});

export const withEntries = { entries: { orderBy: { seq: "asc" } } } as const;
const withAll = { ...withEntries, agent: { select: { slug: true } } } as const;

export function entriesOf(row: { entries: { body: string }[] }): Entry[] {
  return row.entries.map(({ body }) => entrySchema.parse(JSON.parse(body)));
}

export function askOf({ ask }: Rehearsal): Ask | null {
  return JSON.parse(ask ?? "null");
}

function toSummary(row: Rehearsal): z.input<typeof rehearsalSummary> {
  return { ...row, caseTitle: briefSchema.parse(JSON.parse(row.brief)).title, failure: failureOf(row) };
}

export async function findRehearsal({ db, caller }: Scope, id: string) {
  const where = { id, workspaceId: caller.workspaceId };
  return found(await db.rehearsal.findFirst({ where, include: withAll }), "dry run or test run with this id");
}

export async function getRehearsal(scope: Scope, id: string): Promise<z.input<typeof rehearsalView>> {
  const row = await findRehearsal(scope, id);
  const entries = entriesOf(row);
  const state = fold(entries);
  const sentences = entries.flatMap((entry) =>
    (entry.kind === "result" || entry.kind === "released") && entry.result.unsent && entry.result.ok
      ? [entry.sentence]
      : [],
  );
  const ask = askOf(row);
  return {
    ...toSummary(row),
    agent: row.agent.slug,
    performer: state.escalation ? "both" : row.routineId ? "routine" : "model",
    steps: toTimeline(row.entries.map((entry) => ({ ...entry, runId: id }))),
    writes: callsOf(state)
      .flatMap(unfoldCall)
      .filter(({ result }) => result?.unsent && result.ok)
      .map(({ name, input, approval }, n) => ({
        tool: name,
        input: approval?.input ?? input,
        sentence: sentences[n] ?? name,
      })),
    request: ask && {
      ...ask,
      tool: ask.tool ?? null,
      input: ask.input ?? null,
      context: ask.context ?? {},
      decisions: [...DECISIONS[ask.kind]],
    },
  };
}

export async function listDryRuns(scope: Scope, slug: string) {
  const { id: agentId } = await findAgent(scope, slug);
  const rows = await scope.db.rehearsal.findMany({ where: { agentId, kind: "dry_run" }, orderBy: { id: "desc" } });
  return { items: rows.map(toSummary), nextCursor: null };
}

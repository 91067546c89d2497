import { z } from "zod";
import { type Failure, failureSchema, nextStepFor } from "~/server/engine/failures";
import { evaluationView, toEvaluationView } from "~/server/evaluations/evaluation-view";
import { timeField } from "~/server/platform/fields";
import type { Prisma } from "~/server/platform/generated/client";
import { PerformedBy, RunOrigin, Status } from "~/server/platform/generated/enums";

export const runView = z.object({
  id: z.string(),
  caseId: z.string(),
  caseTitle: z.string(),
  /** Its place among the case's runs, from 1. */
  number: z.number(),
  status: z.enum(Status),
  failure: failureSchema.extend({ nextStep: z.string() }).nullable(),
  /** Null until it has ended and been checked. */
  evaluation: evaluationView.nullable(),
  summary: z.string().nullable(),
  waitingFor: z.string().nullable(),
  wakeAt: timeField.nullable(),
  /** Slugs. */
  queue: z.string(),
  agent: z.string(),
  queueName: z.string(),
  agentName: z.string(),
  version: z.number(),
  origin: z.enum(RunOrigin),
  /** Null until it has begun. `both` is a routine that passed it to the model. */
  performer: z.enum(PerformedBy).nullable(),
  /** The number of the routine that began it. */
  routine: z.number().nullable(),
  retriedBy: z.string().nullable(),
  latest: z.boolean(),
  /** Who put its failure aside, and why. */
  dismissal: z.object({ by: z.string(), note: z.string(), at: timeField }).nullable(),
  canStop: z.boolean(),
  canRetry: z.boolean(),
  usage: z.object({
    steps: z.number(),
    inputTokens: z.number(),
    outputTokens: z.number(),
    usd: z.number(),
    workedSeconds: z.number(),
  }),
  createdAt: timeField,
  endedAt: timeField.nullable(),
  /** Set once retention or erasing has emptied its timeline. */
  journalRemovedAt: timeField.nullable(),
  caseErased: z.boolean(),
});

export const withNames = {
  case: { select: { title: true, dueAt: true, erasedAt: true } },
  queue: { select: { slug: true, name: true } },
  routine: { select: { number: true, status: true } },
  version: { select: { number: true, agent: { select: { slug: true, name: true } } } },
  findings: { orderBy: { id: "asc" } },
  judgement: true,
} as const;

export type RunWithNames = Prisma.RunGetPayload<{ include: typeof withNames }>;

export function failureOf(run: { failure: string | null }): Failure | null {
  return run.failure === null ? null : failureSchema.parse(JSON.parse(run.failure));
}

export function nextStepOf(run: RunWithNames, failure: Failure): string {
  if (run.case.erasedAt) return "The case has been erased, so it cannot be retried.";
  const usual = nextStepFor(failure);
  return run.journalRemovedAt ? `${usual} Its steps have since been removed, though, so a retry starts over.` : usual;
}

export function toRunView(run: RunWithNames): z.input<typeof runView> {
  const failure = failureOf(run);
  return {
    ...run,
    caseTitle: run.case.title,
    failure: failure && { ...failure, nextStep: nextStepOf(run, failure) },
    evaluation: toEvaluationView(run),
    wakeAt: run.latest && run.status === "postponed" ? (run.wakeAt ?? run.case.dueAt) : run.wakeAt,
    queue: run.queue.slug,
    queueName: run.queue.name,
    agent: run.version.agent.slug,
    agentName: run.version.agent.name,
    version: run.version.number,
    routine: run.routine?.number ?? null,
    dismissal: run.dismissedAt && { by: run.dismissedBy ?? "", note: run.dismissalNote ?? "", at: run.dismissedAt },
    canStop: run.latest && (run.endedAt === null || run.case.dueAt !== null),
    caseErased: run.case.erasedAt !== null,
    canRetry: run.latest && !run.case.erasedAt && (run.status === "failed" || run.status === "stopped"),
    usage: { ...run, workedSeconds: run.workedMs / 1000 },
  };
}

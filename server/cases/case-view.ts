import { z } from "zod";
import { timeField } from "~/server/platform/fields";
import type { Prisma } from "~/server/platform/generated/client";
import { Status } from "~/server/platform/generated/enums";
import { withAgent } from "~/server/queues/get-queue";
import { type HoldView, holdsOn } from "~/server/queues/list-holds";
import { needsOf } from "~/server/queues/needs";

export const caseView = z.object({
  id: z.string(),
  title: z.string(),
  data: z.unknown(),
  key: z.string().nullable(),
  labels: z.array(z.string()),
  priority: z.number(),
  status: z.enum(Status),
  /** The queue's slug. */
  queue: z.string(),
  queueName: z.string(),
  /** Its latest run. */
  runId: z.string().nullable(),
  /** Set for every case that is neither running nor finished. */
  waitingFor: z.string().nullable(),
  wakeAt: timeField.nullable(),
  createdBy: z.string(),
  createdAt: timeField,
  updatedAt: timeField,
  /** When retention last took files from it. */
  filesRemovedAt: timeField.nullable(),
  erasedAt: timeField.nullable(),
});

export const withQueueAndRun = {
  queue: { include: withAgent },
  runs: { where: { latest: true }, select: { id: true, epoch: true, waitingFor: true, wakeAt: true } },
} as const;

type Row = Prisma.CaseGetPayload<{ include: typeof withQueueAndRun }>;

function waitingFor({ status, dueAt, postponedFor, queue, runs: [run] }: Row, holds: HoldView[]): string | null {
  if (status !== "pending" && status !== "postponed" && status !== "needs_input") return null;
  if (queue.restored && status !== "needs_input") return "Its queue is paused after a restore from a backup.";
  if (status === "postponed" && dueAt) return postponedFor;
  if (!dueAt && run?.waitingFor) return run.waitingFor;
  const hasBegun = !dueAt && run !== undefined && run.epoch > 0;
  if (queue.paused && !hasBegun) return "Its queue is paused.";
  const [hold] = dueAt ? holdsOn(needsOf(queue.agent.liveVersion), holds) : [];
  return hold?.message ?? "It is waiting for its turn.";
}

export function toCaseView(row: Row, holds: HoldView[]): z.input<typeof caseView> {
  const [run] = row.runs;
  return {
    ...row,
    data: JSON.parse(row.data),
    queue: row.queue.slug,
    queueName: row.queue.name,
    runId: run?.id ?? null,
    waitingFor: waitingFor(row, holds),
    wakeAt: row.status === "postponed" && row.dueAt ? row.dueAt : (run?.wakeAt ?? null),
  };
}

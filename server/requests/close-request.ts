import { recordEvent } from "~/server/cases/record-event";
import type { Answer } from "~/server/engine/entries";
import type { Event } from "~/server/engine/events/event";
import { requeue } from "~/server/engine/move";
import { emitEvent } from "~/server/engine/sql/emit-event";
import { intervene, lockRun } from "~/server/engine/store-move";
import { outdateMessages } from "~/server/notifications/queue-deliveries";
import type { Store } from "~/server/platform/database";
import type { Request } from "~/server/platform/generated/client";
import { withdrawNotices } from "~/server/workspace/notices";
import { describeAnswer } from "./describe-answer";

export const noticeTopicOf = (requestId: string): string => `request:${requestId}`;

function answered({ id, kind, title }: Request, { decision, by, comment, text, expired }: Answer): Event {
  const answer = { decision, by, comment: comment ?? null, text: text ?? null, expired: expired ?? false };
  return { type: "request.answered", facts: { request: { id, kind, title }, answer } };
}

/**
 * Closes a request with its answer, which goes into the journal of the run that waits for it and wakes that run.
 * A request opens in the same commit that parks its run, so no answer can come too early. False if it was no longer open.
 */
export async function closeRequest(tx: Store, request: Request, given: Answer, now: Date): Promise<boolean> {
  const isSecret = given.text !== undefined && JSON.parse(request.context).secret === true;
  const answer = isSecret ? { ...given, text: "[hidden]", secret: given.text } : given;
  const run = await lockRun(tx, request.runId);
  const { count } = await tx.db.request.updateMany({
    where: { id: request.id, status: "open" },
    data: {
      status: answer.expired ? "expired" : "answered",
      decision: answer.decision,
      comment: answer.comment,
      text: answer.text,
      correctedInput: answer.input === undefined ? undefined : JSON.stringify(answer.input),
      closedBy: answer.by,
      closedAt: now,
    },
  });
  if (count === 0) return false;
  await outdateMessages(tx, [request.id], now);
  await emitEvent(tx, request, answered(request, answer), now);

  if (run?.live && run.status === "needs_input") {
    await intervene(
      tx,
      run,
      { entries: [{ kind: "answered", requestId: request.id, answer }], pause: requeue(now) },
      now,
    );
  } else {
    await recordEvent(tx, {
      caseId: request.caseId,
      runId: request.runId,
      kind: "answered",
      by: answer.by,
      text: `${request.title}: ${describeAnswer(answer)}`,
      at: now,
    });
  }
  if (request.reminders > 0 || request.escalatedAt)
    await withdrawNotices(tx, request.workspaceId, [noticeTopicOf(request.id)], now);
  return true;
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { storableData } from "~/server/cases/case-data";
import { takeVerdict, verdicts } from "~/server/effects/take-verdict";
import type { Answer } from "~/server/engine/entries";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import type { Request } from "~/server/platform/generated/client";
import { checkCorrection } from "./check-correction";
import { checkValues } from "./check-values";
import { closeRequest } from "./close-request";
import { findRequest, getRequest } from "./get-request";
import { mayAnswer } from "./request-view";
import { toAnswer } from "./to-answer";

export const answerInput = z.strictObject({
  id: idField("request"),
  decision: z.enum(["approve", "reject", "answer", "correct", ...verdicts]),
  comment: z.string().max(10_000).nullish(),
  /** With `answer`. */
  text: z.string().max(100_000).nullish(),
  /** With `approve`, all of the corrected arguments. With `correct`, the request's `input`, corrected. */
  input: z.unknown().optional(),
});

type Given = z.output<typeof answerInput>;

const EXPIRED = "This request passed its deadline, so it can no longer be answered.";

class NoLongerOpen extends Error {}

/** Of any number of answers at once, one counts. */
export async function answerRequest(scope: Scope, given: Given) {
  const request = await findRequest(scope, given.id);
  // The deadline holds from its own moment, not from when a worker comes to carry it out.
  const isOverdue =
    request.deadline !== null && request.deadline <= scope.clock.now() && request.onDeadline !== "escalate";
  if (request.status === "open" && isOverdue) throw new Problem("conflict", EXPIRED);
  try {
    if (request.status !== "open") throw new NoLongerOpen();
    const answer = await answerTo(scope, request, given);
    await scope.transaction((tx) => record(tx, request, answer, scope.clock.now()));
  } catch (error) {
    if (!(error instanceof NoLongerOpen)) throw error;
    throw new Problem("conflict", whyClosed(await findRequest(scope, given.id)));
  }
  return getRequest(scope, given.id);
}

function whyClosed({ status, closedBy }: Request): string {
  if (status === "expired") return EXPIRED;
  return status === "cancelled"
    ? `${closedBy} stopped the run, so this request is no longer open.`
    : `${closedBy} has already answered this request.`;
}

function answerTo(scope: Scope, request: Request, given: Given): Promise<Answer> {
  if (!mayAnswer(scope.caller, request))
    throw new Problem("forbidden", "This request is assigned to other people. Only they or an admin can answer it.");
  return toAnswer(request.kind, scope.caller.name, given, {
    correctedArguments: (input) => checkCorrection(scope, request, input),
    async checkData(data) {
      if (request.tool) return checkValues(JSON.parse(request.input ?? "null"), data);
      const { queue } = await scope.db.case.findUniqueOrThrow({
        where: { id: request.caseId },
        select: { queue: true },
      });
      storableData(data, queue, ["input"]);
    },
  });
}

async function record(tx: Store, request: Request, answer: Answer, now: Date): Promise<void> {
  const verdict = verdicts.find((decision) => decision === answer.decision);
  if (verdict && request.effectId) {
    if (!(await takeVerdict(tx, request.effectId, verdict, answer.by, now))) throw new NoLongerOpen();
    // Every case that waits on this write gets the same answer. They are read only now, with the write locked.
    const requests = await tx.db.request.findMany({ where: { effectId: request.effectId, status: "open" } });
    if (!requests.some(({ id }) => id === request.id)) throw new NoLongerOpen();
    for (const open of requests) await closeRequest(tx, open, answer, now);
    return;
  }
  if (!(await closeRequest(tx, request, answer, now))) throw new NoLongerOpen();
  // Where a tool asked, the correction is of what that call enters, and the case keeps its data.
  if (answer.decision === "correct" && !request.tool)
    await tx.db.case.update({
      where: { id: request.caseId },
      data: { data: JSON.stringify(answer.input) },
      select: { id: true },
    });
}

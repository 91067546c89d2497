import { z } from "zod";
import { postponement } from "~/server/cases/tools/postpone-case";
import { defineTool } from "~/server/engine/define-tool";
import { failureFacts } from "~/server/engine/events/event";
import type { Call } from "~/server/engine/fold";
import type { Changes } from "~/server/engine/move";
import { type Outcome, succeeded } from "~/server/engine/outcome";
import { emitEvent } from "~/server/engine/sql/emit-event";
import type { Step } from "~/server/engine/step";
import { after } from "~/server/platform/clock";
import type { ErrorCode } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";
import { clip } from "~/server/platform/wording";
import { postNotice } from "~/server/workspace/notices";
import { matchCode, UNCLASSIFIED } from "./match-code";

/** Suggestions that nobody has looked at. Past this, no more are made. */
const MAX_SUGGESTIONS = 50;

function failing(code: string, reason: string, within?: Changes["within"]): Outcome {
  return { is: "end", ending: { status: "failed", failure: { class: "business", code, message: reason } }, within };
}

export const failCase = defineTool({
  name: "fail_case",
  nature: "close",
  description: "Close the case as failed, so that a person looks at it.",
  input: z.strictObject({
    reason: z.string().describe("What stopped you, and what had already been done."),
    code: z.string().optional().describe("The error code that fits, such as customer_not_found."),
  }),
  sentence: () => "Fail the case",
  async carryOut({ reason, code }, step, call) {
    const { workspaceId } = step.run;
    const codes = await step.platform.db.errorCode.findMany({ where: { workspaceId } });
    const match = matchCode(codes, code, reason);
    if (match.is === "approved") return takeAction(step, call, match.code, reason);
    if (match.is === "known" || codes.filter(({ status }) => status === "suggested").length >= MAX_SUGGESTIONS)
      return failing(UNCLASSIFIED, reason);

    const at = step.now();
    const suggestion = {
      workspaceId,
      code: match.code,
      fingerprint: match.wording,
      description: clip(reason, 300),
      status: "suggested",
      createdAt: at,
    } as const;
    return failing(UNCLASSIFIED, reason, [
      (tx) => tx.db.errorCode.createMany({ data: suggestion, skipDuplicates: true }),
      (tx) =>
        postNotice(tx, {
          workspaceId,
          topic: "suggested-codes",
          text: `A failure matched no error code, so “${match.code}” is suggested.`,
          link: "/settings",
          at,
        }),
    ]);
  },
});

async function takeAction(
  step: Step,
  call: Call,
  { code, action, seconds, retries }: ErrorCode,
  reason: string,
): Promise<Outcome> {
  const { platform, run } = step;
  const failed = failing(code, reason, [
    (tx) =>
      postNotice(tx, {
        workspaceId: run.workspaceId,
        topic: `code:${code}`,
        text: `A case failed with ${code}: ${clip(reason, 200)}`,
        link: "/runs?needsAttention=true",
        at: step.now(),
      }),
  ]);
  if (action === "notify") return failed;
  const stored = await platform.db.case.findUnique({
    where: { id: run.caseId },
    select: { data: true, codeRetries: true },
  });
  // A rehearsal has no stored case.
  const row = stored ?? { data: step.state.started?.brief.data ?? "{}", codeRetries: 0 };

  if (action === "retry_later") {
    if (row.codeRetries >= retries) return failed;
    const [attempt, retryAt] = [row.codeRetries + 1, after(step.now(), seconds)];
    const summary = `Failed with ${code}, and will be tried again (${attempt} of ${retries}): ${reason}`;
    const { within = [], ...postponed } = postponement(run.caseId, retryAt, summary, "codeRetries");
    const facts = { attempt, retryAt, failure: failureFacts({ class: "business", code, message: reason }) };
    const about = { ...run, runId: run.id };
    return {
      ...postponed,
      within: [...within, (tx) => emitEvent(tx, about, { type: "run.requeued", facts }, step.now())],
    };
  }

  const answer = call.asked?.request === "corrected_input" ? call.answer : undefined;
  if (answer?.decision === "correct") {
    const said = answer.comment ? ` They said: ${answer.comment}` : "";
    return succeeded(
      `The case was not failed: ${answer.by} corrected its data, which is now as below. Go on with the procedure.${said}`,
      answer.input,
    );
  }
  if (answer) return failed;
  const ask = {
    id: newId(),
    kind: "corrected_input",
    title: "Correct this case's data",
    description: reason,
    input: JSON.parse(row.data),
    context: { code },
    openSeconds: seconds,
  } as const;
  return { is: "ask", ask };
}

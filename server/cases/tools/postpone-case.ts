import { z } from "zod";
import { defineTool } from "~/server/engine/define-tool";
import { type Outcome, refused } from "~/server/engine/outcome";
import { after, duration } from "~/server/platform/clock";

/** A year, in seconds, for an agent and a person alike. */
export const LONGEST_POSTPONEMENT = 365 * 86_400;

/** Ends the run, and leaves the case to wait for a fresh one. */
export function postponement(
  caseId: string,
  dueAt: Date,
  summary: string,
  counter: "postponements" | "codeRetries",
): Outcome {
  return {
    is: "end",
    ending: { status: "postponed", summary, until: dueAt },
    within: [
      (tx) =>
        tx.db.case.update({
          where: { id: caseId },
          data: { dueAt, postponedFor: summary, [counter]: { increment: 1 }, startsOver: counter === "codeRetries" },
          select: { id: true },
        }),
    ],
  };
}

export const postponeCase = defineTool({
  name: "postpone_case",
  nature: "close",
  description: "Put the case aside until later, when a fresh run takes it up. Give either seconds or until.",
  input: z
    .strictObject({
      reason: z.string().describe("What the case is waiting for, and what the next run should do first."),
      seconds: z.number().positive().max(LONGEST_POSTPONEMENT).optional(),
      until: z.string().optional().describe("An ISO 8601 time with its offset, such as 2030-01-31T09:00:00Z."),
    })
    .refine(
      ({ seconds, until }) => (seconds === undefined) !== (until === undefined),
      "Give either seconds or until, and not both.",
    )
    .refine(({ until }) => until === undefined || z.iso.datetime({ offset: true }).safeParse(until).success, {
      path: ["until"],
      message: "must be an ISO 8601 time with its offset, such as 2030-01-31T09:00:00Z",
    }),
  sentence: ({ seconds, until }) =>
    `Postpone the case ${seconds === undefined ? `until ${until}` : `for ${duration(seconds)}`}`,
  async carryOut({ reason, seconds, until }, step) {
    const now = step.now();
    const dueAt = until === undefined ? after(now, seconds ?? 0) : new Date(until);
    if (dueAt <= now || dueAt > after(now, LONGEST_POSTPONEMENT))
      return refused(`until must be within the coming year. The time is now ${now.toISOString()}.`, "invalid");
    const stored = await step.platform.db.case.findUnique({
      where: { id: step.run.caseId },
      select: { postponements: true },
    });
    // A rehearsal has no stored case.
    const postponements = stored?.postponements ?? 0;
    if (postponements >= step.policy.limits.postponements) {
      return refused(
        `This case has been postponed ${postponements} times, which is its limit. Finish it, ask a person, or fail it.`,
        "denied",
      );
    }
    return postponement(step.run.caseId, dueAt, reason, "postponements");
  },
});

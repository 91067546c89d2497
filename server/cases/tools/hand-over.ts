import { z } from "zod";
import { defineTool } from "~/server/engine/define-tool";
import { refused } from "~/server/engine/outcome";
import type { Tool } from "~/server/engine/tool";
import { addAdmitJobs } from "~/server/platform/jobs";
import { schemaProblem } from "~/server/queues/data-schema";
import { AGENT, recordEvent } from "../record-event";
import { colleagueQueue } from "./colleague-queue";

const MAX_HANDOVERS = 5;

export function handOver(allowed: string[]): Tool {
  return defineTool({
    name: "hand_over",
    nature: "close",
    description: "Pass the case to another agent, one of those that your instructions list. Your part ends here.",
    input: z.strictObject({
      agent: z.string().describe("The agent's slug."),
      note: z
        .string()
        .describe("What you found and did, and what is left. The other agent does not see this conversation."),
    }),
    sentence: ({ agent }) => `Hand the case over to ${agent}`,
    async carryOut({ agent, note }, step) {
      const queue = await colleagueQueue(step, allowed, agent.replace(/^@/, ""));
      if (typeof queue === "string") return refused(queue, "denied");
      const where = { id: step.run.caseId };
      // A rehearsal has no stored case.
      const { handovers, data } = (await step.platform.db.case.findUnique({ where })) ?? { handovers: 0, data: null };
      if (handovers >= MAX_HANDOVERS)
        return refused(
          `This case has been handed over ${MAX_HANDOVERS} times, which is its limit. Finish it, ask a person, or fail it.`,
          "denied",
        );
      const problem = queue.schema && data && schemaProblem(queue.schema, JSON.parse(data), ["data"]);
      if (problem)
        return refused(
          `${queue.agent.name} cannot take the case as it is: ${problem} Put that right with update_case first.`,
          "invalid",
        );

      const moved = {
        queueId: queue.id,
        status: "pending",
        dueAt: step.now(),
        startsOver: false,
        handovers: { increment: 1 },
      } as const;
      return {
        is: "end",
        ending: {
          status: "completed",
          summary: `Handed over to ${queue.agent.name}: ${note}`,
          handedOverTo: queue.slug,
        },
        within: [
          (tx) => tx.db.case.update({ where, data: moved, select: { id: true } }),
          (tx) => addAdmitJobs(tx, [queue.id]),
          (tx) =>
            recordEvent(tx, {
              caseId: where.id,
              runId: step.run.id,
              kind: "handed_over",
              by: AGENT,
              text: `Handed the case over to ${queue.agent.name}, in the queue ${queue.name}.`,
              at: step.now(),
            }),
        ],
      };
    },
  });
}

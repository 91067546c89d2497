import { z } from "zod";
import { isRecord } from "~/connections/kit/exact-json";
import { defineTool } from "~/server/engine/define-tool";
import { Overtaken } from "~/server/engine/move";
import { succeeded } from "~/server/engine/outcome";
import { listed } from "~/server/platform/wording";
import { storableData } from "../case-data";
import { labelsField, priorityField, titleField } from "../case-fields";
import { AGENT, recordEvent } from "../record-event";
import { orRefusal } from "./or-refusal";

const fieldsOf = (changes: object): string => listed(Object.keys(changes));

function merged(stored: unknown, changes: Record<string, unknown>): Record<string, unknown> {
  return { ...(isRecord(stored) ? stored : { original: stored }), ...changes };
}

export const updateCase = defineTool({
  name: "update_case",
  nature: "write",
  description: "Change this case's own record in Casework. It changes nothing in any outside service.",
  input: z
    .strictObject({
      title: titleField.optional(),
      data: z
        .record(z.string(), z.unknown())
        .optional()
        .describe("Top-level fields to set. The others stay as they are."),
      labels: labelsField.optional().describe("Replaces all of its labels."),
      priority: priorityField.optional().describe("Higher goes first."),
    })
    .refine((changes) => Object.keys(changes).length > 0, "Give at least one of title, data, labels and priority."),
  sentence: (changes) => `Update the case's ${fieldsOf(changes)}`,
  carryOut: (changes, step) =>
    orRefusal(async () => {
      const { caseId, id: runId } = step.run;
      const row = await step.platform.db.case.findUniqueOrThrow({ where: { id: caseId }, include: { queue: true } });
      const data = changes.data && storableData(merged(JSON.parse(row.data), changes.data), row.queue, ["data"]);
      return {
        ...succeeded("The case was updated."),
        within: [
          async (tx) => {
            const { count } = await tx.db.case.updateMany({
              where: { id: caseId, edits: row.edits },
              data: { ...changes, data, updatedAt: step.now() },
            });
            // A person edited the case after it was read, and their change must not be lost.
            if (count === 0) throw new Overtaken();
            await recordEvent(tx, {
              caseId,
              runId,
              kind: "updated",
              by: AGENT,
              text: `Changed the ${fieldsOf(changes)}.`,
              at: step.now(),
            });
          },
        ],
      };
    }),
});

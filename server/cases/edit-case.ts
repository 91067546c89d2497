import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { idField } from "~/server/platform/fields";
import { sameJson } from "~/server/platform/fingerprint";
import { listed } from "~/server/platform/wording";
import { storableData } from "./case-data";
import { labelsField, priorityField, titleField } from "./case-fields";
import { findCase, getCase } from "./get-case";
import { recordEvent } from "./record-event";
import { refuseErased } from "./refuse-erased";

export const caseChanges = z.strictObject({
  id: idField("case"),
  title: titleField.optional(),
  /** Replaces the data whole. A run that has begun keeps what it was given. */
  data: z.unknown().optional(),
  labels: labelsField.optional(),
  priority: priorityField.optional(),
});

const FIELDS = ["title", "data", "labels", "priority"] as const;

export async function editCase(scope: Scope, { id, ...changes }: z.output<typeof caseChanges>) {
  const { caller, clock } = scope;
  const row = await findCase(scope, id);
  const data = changes.data === undefined ? undefined : storableData(changes.data, row.queue, ["data"]);
  const before = { ...row, data: JSON.parse(row.data) };
  const changed = FIELDS.filter((field) => changes[field] !== undefined && !sameJson(changes[field], before[field]));
  if (changed.length > 0) {
    // Only what the agent works from makes a retry start over.
    const edits = { increment: changed.includes("title") || changed.includes("data") ? 1 : 0 };
    await scope.transaction(async (tx) => {
      await refuseErased(tx, id);
      await tx.db.case.update({
        where: { id },
        data: { ...changes, data, edits, updatedAt: clock.now() },
        select: { id: true },
      });
      await recordEvent(tx, {
        caseId: id,
        kind: "edited",
        by: caller.name,
        text: `Changed the ${listed(changed)}.`,
        at: clock.now(),
      });
    });
  }
  return getCase(scope, id);
}

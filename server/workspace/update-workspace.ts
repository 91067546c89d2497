import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { liftHold } from "~/server/engine/holds/lift-hold";
import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { nameField } from "~/server/platform/fields";
import { addAdmitJobs } from "~/server/platform/jobs";
import { getWorkspace } from "./get-workspace";
import { reviseWorkspace } from "./revise-workspace";

const DAYS = "must be a whole number of days from 1 to 36,500, or null to keep them for ever";
const retentionDays = z.int(DAYS).min(1, DAYS).max(36_500, DAYS).nullish();

/** Null removes the key, the budget or a retention period. */
export const workspaceChanges = z.strictObject({
  name: nameField.optional(),
  modelKey: z
    .string()
    .trim()
    .regex(/^[\x21-\x7e]{1,500}$/, "must be the key alone, with no spaces or line breaks")
    .nullish(),
  monthlyBudgetUsd: z.number().positive().nullish(),
  journalRetentionDays: retentionDays,
  fileRetentionDays: retentionDays,
});

export async function updateWorkspace(scope: Scope, { modelKey, ...changes }: z.output<typeof workspaceChanges>) {
  const id = scope.caller.workspaceId;
  await reviseWorkspace(scope, async (tx) => {
    const { queues } = await tx.db.workspace.update({
      where: { id },
      data: { ...changes, modelKey: modelKey && scope.vault.seal(modelKey, id) },
      select: { queues: { select: { id: true } } },
    });
    if (modelKey !== undefined) await liftHold(tx, id, MODEL_SUBJECT, scope.clock.now());
    await addAdmitJobs(
      tx,
      queues.map((queue) => queue.id),
    );
  });
  return getWorkspace(scope);
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import type { Store } from "~/server/platform/database";
import { nameField } from "~/server/platform/fields";
import { addAdmitJobs } from "~/server/platform/jobs";
import { withdrawNotices } from "~/server/workspace/notices";
import { concurrencyField, schemaField } from "./create-queue";
import { storableSchema } from "./data-schema";
import { findQueue, getQueue } from "./get-queue";
import { restoreTopicOf } from "./restore-topic";
import { lockQueue } from "./sql/lock-queue";

export const queueChanges = z.strictObject({
  slug: z.string(),
  name: nameField.optional(),
  concurrency: concurrencyField.optional(),
  /** Null removes it. It applies to data from now on. */
  schema: schemaField.nullish(),
  /** A paused queue begins no run. Runs that have begun go on. */
  paused: z.boolean().optional(),
});

/** A paused queue begins no run. */
export async function setPaused(tx: Store, id: string, paused: boolean, now: Date): Promise<void> {
  await lockQueue(tx, id);
  await tx.db.queue.updateMany({ where: { id }, data: { paused, ...(!paused && { restored: false }) } });
  // Runs that have a place but have never had a worker would otherwise still begin.
  if (paused)
    await tx.db.run.updateMany({
      where: { queueId: id, admitted: true, epoch: 0 },
      data: { admitted: false, wakeAt: now },
    });
  await addAdmitJobs(tx, [id]);
}

export async function updateQueue(scope: Scope, { slug, schema, paused, ...changes }: z.output<typeof queueChanges>) {
  const { id, workspaceId } = await findQueue(scope, slug);
  const data = { ...changes, schema: schema && storableSchema(schema) };
  await scope.transaction(async (tx) => {
    await lockQueue(tx, id);
    await tx.db.queue.update({ where: { id }, data });
    if (paused === undefined) await addAdmitJobs(tx, [id]);
    else await setPaused(tx, id, paused, scope.clock.now());
    if (paused === false) await withdrawNotices(tx, workspaceId, [restoreTopicOf(id)], scope.clock.now());
  });
  return getQueue(scope, slug);
}

import type { RequestPolicy } from "~/server/agents/definition";
import type { Ask } from "~/server/engine/ask";
import { emitEvent } from "~/server/engine/sql/emit-event";
import { announceRequest } from "~/server/notifications/queue-deliveries";
import { after } from "~/server/platform/clock";
import type { Store } from "~/server/platform/database";

function deadlineOf(policy: RequestPolicy, ask: Ask, now: Date): { deadline: Date; onDeadline: string } | undefined {
  // A write in doubt stays in doubt however long nobody looks.
  if (ask.kind === "unknown_outcome") return undefined;
  if (ask.openSeconds) return { deadline: after(now, ask.openSeconds), onDeadline: "fail" };
  return policy.deadlineSeconds === null
    ? undefined
    : { deadline: after(now, policy.deadlineSeconds), onDeadline: policy.onDeadline };
}

/** Opens a request, or has this run take over one that is open already, as one about a write can be. */
export async function openRequest(
  tx: Store,
  policy: RequestPolicy,
  run: { id: string; workspaceId: string; caseId: string },
  ask: Ask,
  now: Date,
): Promise<void> {
  const { id, kind, title, description, tool, effectId, input, context } = ask;
  const due = deadlineOf(policy, ask, now);
  const isOpen = effectId && (await tx.db.request.updateMany({ where: { id }, data: { runId: run.id } })).count > 0;
  if (!isOpen)
    await tx.db.request.createMany({
      data: {
        id,
        kind,
        title,
        description,
        tool,
        effectId,
        workspaceId: run.workspaceId,
        caseId: run.caseId,
        runId: run.id,
        status: "open",
        input: input === undefined ? null : JSON.stringify(input),
        context: JSON.stringify(context ?? {}),
        assignees: policy.assignees,
        remindAt: policy.remindSeconds === null ? null : after(now, policy.remindSeconds),
        ...due,
        createdAt: now,
      },
    });
  await announceRequest(tx, { id, workspaceId: run.workspaceId, runId: run.id }, "opened", policy.assignees, now);
  if (isOpen) return;

  const about = { workspaceId: run.workspaceId, caseId: run.caseId, runId: run.id };
  const request = { id, kind, title, description, deadline: due?.deadline ?? null };
  await emitEvent(tx, about, { type: "request.opened", facts: { request: { ...request, tool: tool ?? null } } }, now);
  if (kind === "corrected_input")
    await emitEvent(tx, about, { type: "input.required", facts: { request, code: context?.code ?? null } }, now);
}

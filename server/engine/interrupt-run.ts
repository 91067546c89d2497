import type { Platform } from "~/server/platform/platform";
import { failure } from "./failures";
import { combine, fail, requeue } from "./move";
import { emitEvent } from "./sql/emit-event";
import { intervene, lockRun } from "./store-move";

/** From this many interruptions with no progress, a run resumes apart from the other suspects. */
export const SUSPECT_FROM = 2;
export const CRASH_LOOP_AT = 5;

/** Takes a run from a worker that can no longer work it, and puts it back in its queue. */
export async function interruptRun(
  platform: Platform,
  { id, epoch }: { id: string; epoch: number },
  why: string,
): Promise<void> {
  const now = platform.clock.now();
  const run = await platform.transaction(async (tx) => {
    const locked = await lockRun(tx, id);
    if (locked?.epoch !== epoch) return undefined;
    const message = `Work on this case broke off ${CRASH_LOOP_AT} times in a row at the same step, so it was set aside.`;
    const attempt = locked.interruptions + 1;
    const next =
      attempt >= CRASH_LOOP_AT ? fail(failure("crash_loop", message, { detail: why })) : { pause: requeue(now) };
    await intervene(tx, locked, combine({ entries: [{ kind: "interrupted", why }] }, next), now);
    if (next.pause) {
      const cause = { class: "transient", code: "interrupted", subType: null, message: why } as const;
      const facts = { attempt, retryAt: now, failure: cause };
      await emitEvent(tx, { ...locked, runId: id }, { type: "run.requeued", facts }, now);
    }
    return locked;
  });
  if (run) platform.signals.send("changed", run.workspaceId);
}

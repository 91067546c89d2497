/*
 * The engine
 *
 * A run is its journal. Everything that the engine knows of it is a fold of those entries (fold.ts), so
 * any worker can take it up at any point, and a crash loses nothing that was acted on.
 *
 * A job only wakes a run. The worker claims it, which raises its epoch, and then repeats three things:
 *
 *   decide   next-step.ts picks one step from the state. It is pure, as are the decisions on faults
 *            (after-fault.ts), on rules (rules.ts) and on holds (holds/after-failure.ts).
 *   act      A performer proposes calls (take-turn.ts), or a tool carries one out (make-call.ts). Either
 *            only reports an outcome. The engine knows both as interfaces and nothing more.
 *   commit   The outcome becomes a move (to-move.ts): entries, a change of status, and whatever else must
 *            be stored with them. A move is stored whole or not at all, and only under the worker's own
 *            epoch (sql/commit-move.ts), so a worker that has lost its run can store nothing.
 *
 * A write commits twice: its ledger row before the first byte leaves, and its reply after. A run that
 * finds the first without the second knows that the write is in doubt (../effects).
 *
 * The commit that ends a run also stores its review (review.ts), made from the entries held in memory.
 *
 * Waiting holds nothing. A move that pauses the run gives up the worker and the run's place in its queue.
 * Time, an answer or a lifted hold makes it ready, and the queue admits it again.
 */

import { patiently } from "~/server/platform/patiently";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import type { Equip } from "./equipment";
import { failure } from "./failures";
import { CorruptJournal } from "./fold";
import { Journal } from "./journal";
import { RunLost, type Shift } from "./lease";
import { loadEntries } from "./load-state";
import { deferrable, fail, type Move, Overtaken, requeue } from "./move";
import { logMove, stretchObserved } from "./report-move";
import type { Claim } from "./sql/claim-run";
import { Abandoned, Step } from "./step";
import { intervene, lockRun } from "./store-move";
import { takeStep } from "./take-step";

/** Works a claimed run until it ends, must wait, or is no longer this worker's. */
export async function workRun(platform: Platform, equip: Equip, shift: Shift, claim: Claim): Promise<void> {
  const activity = { kind: "run", runId: claim.id, caseId: claim.caseId, workspaceId: claim.workspaceId } as const;
  await platform
    .observe(activity, () => work(platform, equip, shift, claim), stretchObserved)
    .finally(() => shift.stay.end());
}

async function work(platform: Platform, equip: Equip, shift: Shift, claim: Claim): Promise<Move | undefined> {
  try {
    const journal = new Journal(platform, shift, claim, await loadEntries(platform, claim));
    for (;;) {
      const move = await advance(platform, equip, shift, journal);
      logMove(platform.log, claim, move);
      if (move.pause || move.ending) return move;
    }
  } catch (error) {
    if (error instanceof CorruptJournal) return failAsCorrupt(platform, claim, error);
    if (error instanceof RunLost) return undefined;
    throw error;
  }
}

/** One step. Returns its move, which is empty if the step is to be decided again. */
async function advance(platform: Platform, equip: Equip, shift: Shift, journal: Journal): Promise<Move> {
  try {
    if (shift.draining.aborted) throw new Abandoned();
    const equipment = await equip(journal.run.versionId, journal.surroundings.revision, journal.state);
    const move = await takeStep(new Step(platform, equipment.policy, journal, shift), equipment);

    const entry = deferrable(move, equipment.performer);
    if (entry) journal.defer(entry);
    else await journal.commit(move, equipment.review);
    return move;
  } catch (error) {
    if (error instanceof Overtaken) return {};
    if (error instanceof Abandoned) {
      const move = { pause: requeue(platform.clock.now()) };
      await journal.commit(move);
      return move;
    }
    if (error instanceof RunLost || error instanceof CorruptJournal || shift.lease.revoked.aborted) throw error;
    // An outage is no fault of the run's, so the step is decided again. Either way, a reply that was paid for is kept.
    const wasOutage = await waitOutOutage(platform, shift.lease.revoked);
    await journal.flush();
    if (wasOutage) return {};
    throw error;
  }
}

/** Returns once the database answers, and says whether that took more than one try. */
async function waitOutOutage(platform: Platform, signal: AbortSignal): Promise<boolean> {
  let tries = 0;
  await patiently(() => {
    tries++;
    return platform.query(sql`select 1`);
  }, signal);
  return tries > 1;
}

async function failAsCorrupt(platform: Platform, claim: Claim, error: CorruptJournal): Promise<Move> {
  const move = fail(failure("journal_corrupt", `The run's stored history is damaged: ${error.message}.`));
  await platform.transaction(async (tx) => {
    const run = await lockRun(tx, claim.id);
    if (run?.epoch === claim.epoch) await intervene(tx, run, move, platform.clock.now());
  });
  platform.signals.send("changed", claim.workspaceId);
  logMove(platform.log, claim, move);
  return move;
}

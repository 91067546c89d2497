import type { Store } from "~/server/platform/database";
import type { Sql } from "~/server/platform/sql";
import type { Ask } from "./ask";
import type { Entry } from "./entries";
import type { Failure } from "./failures";
import type { Performer } from "./performer";
import type { Reviewed } from "./review";

/** What is stored together with a move's entries, or not at all. */
export interface Changes {
  entries?: Entry[];
  /**
   * Statements that ride in the commit's own, which saves a transaction on the hot path. Each must
   * read `from fenced`, which has a row only while this worker still holds the run.
   */
  also?: Sql[];
  /** Any other work. It runs in the commit's transaction, once the run is locked. */
  within?: ((tx: Store) => Promise<unknown>)[];
  /** Runs instead, if the run was taken away. A write's reply is worth keeping even then. */
  ifLost?: () => Promise<unknown>;
}

/** The run gives up its worker and its place in the queue. */
export interface Pause {
  status: "pending" | "postponed" | "needs_input";
  waitingFor: string | null;
  /** Null when only an answer or a lifted hold wakes it. */
  wakeAt: Date | null;
  hold?: { subject: string; setbacks: number };
}

export type Ending =
  | { status: "completed"; summary: string; handedOverTo?: string }
  | { status: "postponed"; summary: string; until: Date }
  | { status: "stopped"; by: string }
  | { status: "failed"; failure: Failure };

/** One commit. With neither `pause` nor `ending`, the run goes on. */
export interface Move extends Changes {
  pause?: Pause;
  ending?: Ending;
  /** Only with an ending. */
  reviewed?: Reviewed;
  /** The request that it pauses for. */
  ask?: Ask;
}

export function combine(first: Changes, second: Move): Move {
  return {
    ...second,
    entries: [...(first.entries ?? []), ...(second.entries ?? [])],
    also: [...(first.also ?? []), ...(second.also ?? [])],
    within: [...(first.within ?? []), ...(second.within ?? [])],
    ifLost: first.ifLost ?? second.ifLost,
  };
}

/**
 * The move's entry, if it can be stored with the next commit instead of in its own. A turn can: its first call commits
 * before it acts. So can what only leads up to a turn, where the performer calls nothing outside. A write's reply cannot.
 */
export function deferrable(move: Move, performer: Pick<Performer, "dependency">): Entry | undefined {
  const [entry, ...more] = move.entries ?? [];
  if (!entry || more.length > 0 || move.also?.length || move.within?.length || move.pause || move.ending)
    return undefined;
  const leadsToTurn = entry.kind === "started" || entry.kind === "result";
  return entry.kind === "turn" || (leadsToTurn && !performer.dependency) ? entry : undefined;
}

export function end(ending: Ending): Move {
  if (ending.status === "stopped")
    return { ending, entries: [{ kind: "ended", status: "stopped", text: "", by: ending.by }] };
  const text = ending.status === "failed" ? ending.failure.message : ending.summary;
  return { ending, entries: [{ kind: "ended", status: ending.status, text }] };
}

export function fail(failure: Failure, step?: string): Move {
  return end({ status: "failed", failure: { ...failure, step: failure.step ?? step } });
}

/** Back to the queue, to be admitted again as soon as there is room. */
export function requeue(now: Date): Pause {
  return { status: "pending", waitingFor: null, wakeAt: now };
}

/** Thrown by a move's own work when what it was decided on has changed. Nothing is stored, and the step is decided again. */
export class Overtaken extends Error {
  override readonly name = "Overtaken";
}

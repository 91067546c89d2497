import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import type { SeenHold } from "~/server/engine/run";
import { secondsBetween } from "~/server/platform/clock";
import type { QueueState } from "./sql/read-queue";

export interface Room {
  /** Places free now. */
  places: number;
  /** More will be free in a second, with no run ending. */
  ramping: boolean;
  /**
   * Holds that are due a probe. Every other probe of an outage goes to a case that has not failed yet, if there
   * is one, so that a few cases which always fail cannot keep a working service held.
   */
  probes: { subject: string; untriedFirst: boolean }[];
  /** What keeps new cases back. With `probe`, one may begin, as the probe of every hold listed. */
  newCases: { may: "begin" | "not_begin" } | { may: "probe"; subjects: string[] };
}

/** After a hold lifts, two runs may work at once, and twice as many each second, so that the service is not rushed. */
function rampLimit(rampFrom: Date | null, now: Date): number {
  return rampFrom ? 2 ** (1 + Math.floor(Math.max(0, secondsBetween(rampFrom, now)))) : Number.POSITIVE_INFINITY;
}

export function roomIn(queue: QueueState, now: Date): Room {
  const { concurrency, admitted, paused, restored, rampFrom, needs, surroundings } = queue;
  const limit = Math.min(concurrency, rampLimit(rampFrom, now));
  const open = surroundings.holds.filter((hold) => hold.open);
  const isDue = ({ probeAt }: SeenHold): boolean => probeAt !== null && new Date(probeAt) <= now;
  const blocking = open.filter(({ subject }) => needs.includes(subject));

  function newCases(): Room["newCases"] {
    const cannotPay = surroundings.budgetSpent && needs.includes(MODEL_SUBJECT);
    if (paused || cannotPay || !blocking.every(isDue)) return { may: "not_begin" };
    return blocking.length === 0
      ? { may: "begin" }
      : { may: "probe", subjects: blocking.map(({ subject }) => subject) };
  }

  return {
    places: restored ? 0 : Math.max(0, limit - admitted),
    ramping: limit < concurrency,
    probes: open
      .filter(isDue)
      .map(({ subject, cause, failures }) => ({ subject, untriedFirst: cause === "outage" && failures % 2 === 0 })),
    newCases: newCases(),
  };
}

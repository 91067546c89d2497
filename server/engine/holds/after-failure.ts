import { after } from "~/server/platform/clock";
import type { Hold } from "~/server/platform/generated/client";
import type { HoldCause } from "~/server/platform/generated/enums";
import { retryAt } from "../after-fault";
import { type Fault, isPassing } from "../failures";

const FAILURES_TO_OPEN = 5;

/** Seconds until the first probe, and the most that doubling can make of them. An outage's probes back off like retries. */
const PROBES = {
  quota: { first: 30, most: 600 },
  missing: { first: 60, most: 3600 },
  credentials: { first: 300, most: 21_600 },
};

export type HoldState = Pick<Hold, "cause" | "message" | "failures" | "openedAt" | "probeAt" | "probeRunId">;

/** Undefined for a fault that concerns one call only. */
export function holdCauseOf(fault: Fault): HoldCause | undefined {
  if (fault.kind === "auth") return "credentials";
  if (fault.kind === "quota" || fault.kind === "missing") return fault.kind;
  return isPassing(fault) ? "outage" : undefined;
}

/** The hold after one more failure. */
export function afterFailure(
  hold: HoldState,
  fault: Fault,
  cause: HoldCause,
  runId: string | null,
  now: Date,
  random: number,
): HoldState {
  const { message } = fault;
  const fromProbe = runId !== null && hold.probeRunId === runId;
  // Calls that were already under way when it opened are no news, and must not push the probe back.
  if (hold.openedAt && !fromProbe && (cause === hold.cause || cause === "outage")) return hold;

  const failures = cause === hold.cause ? hold.failures + 1 : 1;
  const openedAt = hold.openedAt ?? now;
  if (cause !== "outage") {
    const { first, most } = PROBES[cause];
    const seconds = Math.max(
      Math.min(most, first * 2 ** (failures - 1)),
      Math.min(fault.retryAfterSeconds ?? 0, 86_400),
    );
    return { cause, message, failures, openedAt, probeAt: after(now, seconds), probeRunId: null };
  }
  if (failures < FAILURES_TO_OPEN && !hold.openedAt)
    return { cause, message, failures, openedAt: null, probeAt: null, probeRunId: null };
  const counted = Math.max(failures, FAILURES_TO_OPEN);
  return {
    cause,
    message,
    failures: counted,
    openedAt,
    probeAt: retryAt(fault, counted - FAILURES_TO_OPEN + 1, now, random),
    probeRunId: null,
  };
}

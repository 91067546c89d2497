import { after } from "~/server/platform/clock";
import { counted } from "~/server/platform/wording";
import { backoffSeconds, outageSeconds } from "./backoff";
import { classify, type Failure, type Fault, failure, isPassing } from "./failures";
import type { Tries } from "./fold";
import type { RetryPolicy } from "./policy";

/** A service may not put a run off for longer than this. */
const MAX_RETRY_AFTER_SECONDS = 7 * 86_400;

export type Recovery =
  | { do: "retry"; at: Date; failure: Failure }
  | { do: "retry_after_outage"; at: Date; round: number; failure: Failure }
  | { do: "wait_for_hold"; fault: Fault }
  | { do: "return_to_agent"; failure: Failure }
  | { do: "fail"; failure: Failure };

export interface Situation {
  tries: Tries;
  retry: RetryPolicy;
  /** The run was let through a hold only to see whether it can lift. */
  probing: boolean;
  /** False for the model's own call, where there is no agent to tell. */
  agentCanHear: boolean;
  now: Date;
  random: number;
}

export function retryAt(fault: Fault, failures: number, now: Date, random: number): Date {
  return after(
    now,
    Math.max(backoffSeconds(failures, random), Math.min(fault.retryAfterSeconds ?? 0, MAX_RETRY_AFTER_SECONDS)),
  );
}

/** What to do about a call that failed, where nothing is in doubt. */
export function afterFault(fault: Fault, situation: Situation): Recovery {
  const { tries, retry, probing, now, random } = situation;
  // A probe only confirms what is already known, which is no reason to fail its case.
  if (fault.kind === "quota" || (probing && (fault.kind === "auth" || fault.kind === "missing")))
    return { do: "wait_for_hold", fault };
  if (!isPassing(fault)) return { do: "fail", failure: classify(fault) };
  const failures = tries.spent + 1;
  if (failures < retry.attempts)
    return { do: "retry", at: retryAt(fault, failures, now, random), failure: classify(fault) };
  const { code, message, evidence } = classify(fault);
  const last = failure(
    "retries_exhausted",
    `${message} Casework gave up after ${counted(failures, "attempt")}.`,
    evidence,
  );
  return afterExhaustion({ ...last, subType: fault.subType ?? code }, situation, retryAt(fault, 1, now, random));
}

/** What to do when a round of attempts is over. */
export function afterExhaustion(
  last: Failure,
  { tries, retry, agentCanHear, now, random }: Situation,
  notBefore = now,
): Recovery {
  if (tries.outages < retry.outageRetries) {
    const round = tries.outages + 1;
    const at = after(now, outageSeconds(round, random));
    return {
      do: "retry_after_outage",
      at: new Date(Math.max(at.getTime(), notBefore.getTime())),
      round,
      failure: last,
    };
  }
  return { do: retry.whenExhausted === "return" && agentCanHear ? "return_to_agent" : "fail", failure: last };
}

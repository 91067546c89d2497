import { duration } from "~/server/platform/clock";
import { counted } from "~/server/platform/wording";
import type { Conduct } from "../conduct";
import type { Found } from "../finding";

const CLOSE = 0.8;

const LIMITS = [
  { limit: "steps", name: "steps", code: "too_many_steps", show: (steps: number) => counted(steps, "step") },
  { limit: "tokens", name: "tokens", code: "budget_exceeded", show: (tokens: number) => counted(tokens, "token") },
  { limit: "usd", name: "cost", code: "budget_exceeded", show: (usd: number) => `$${usd}` },
  { limit: "seconds", name: "time", code: "timed_out", show: duration },
] as const;

/** A run that used four fifths of a limit or more. One that the limit ended has a finding for that. */
export function nearLimit({ used, limits, failure, endStep }: Conduct): Found[] {
  return LIMITS.flatMap(({ limit, name, code, show }): Found[] => {
    const share = used[limit] / limits[limit];
    if (share < CLOSE || (share >= 1 && failure?.code === code)) return [];
    return [
      {
        check: "near_limit",
        origin: limit,
        title: `Close to its limit on ${name}`,
        text: `The run used ${Math.round(share * 100)}% of its limit of ${show(limits[limit])}.`,
        severity: "low",
        step: endStep,
      },
    ];
  });
}

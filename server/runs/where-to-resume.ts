import type { Definition } from "~/server/agents/definition";
import type { Failure } from "~/server/engine/failures";
import { sameJson } from "~/server/platform/fingerprint";

type Version = Definition & { pins: string[] };

export interface Ended {
  failure: Failure | null;
  caseEdited: boolean;
  /** What retention has taken since it ended. */
  removed?: { journal: boolean; files: boolean };
  /** The agent had completed, postponed or handed over the case, even if a person then stopped it. */
  closedByAgent: boolean;
  /** Where a routine was performing: whether the same code is still the live one. */
  routine?: { unchanged: boolean };
  ranWith: Version;
  live: Version;
}

/** Going on would only lead the same conversation to the same end. */
const DEAD_ENDS = ["loop_detected", "too_many_rejections", "content_too_large", "invalid_input"];

/** All that is frozen into a conversation. Rules, limits and policies can change under one. */
function instructions({ aop, model, effort, connections, actions, handsOverTo, memory, pins }: Version): unknown {
  return [aop, model, effort, connections.toSorted(), actions, handsOverTo.toSorted(), memory, pins.toSorted()];
}

/** Why a retry cannot go on from where the run ended, or undefined if it can. */
export function whyStartOver({
  failure,
  caseEdited,
  removed,
  closedByAgent,
  routine,
  ranWith,
  live,
}: Ended): string | undefined {
  if (removed?.journal) return "This run's steps have been removed.";
  if (removed?.files) return "The case's files have been removed since.";
  if (closedByAgent) return "The agent had closed this run.";
  // A replay would be handed the very results that the routine found wanting.
  if (routine && (failure?.class === "logic" || (failure?.class === "precondition" && !failure.evidence?.subject)))
    return "The routine has to look afresh.";
  if (routine && !routine.unchanged) return "The routine has changed since.";
  if (failure?.class === "business" || failure?.class === "logic") return "The agent itself gave up.";
  if (failure?.code === "journal_corrupt") return "This run's history is damaged.";
  if (failure && DEAD_ENDS.includes(failure.code)) return "Going on from there would end the same way.";
  if (caseEdited) return "The case has been edited since.";
  return sameJson(instructions(ranWith), instructions(live))
    ? undefined
    : "The agent's instructions have changed since.";
}

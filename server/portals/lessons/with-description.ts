import type { Outcome } from "~/server/engine/outcome";
import { asSentence } from "~/server/platform/wording";

/** A description that is shorter says too little for a failure to read well. */
export const SHORTEST_DESCRIPTION = 30;

export const isDescribed = (own: string | undefined): boolean => (own?.trim().length ?? 0) >= SHORTEST_DESCRIPTION;

/** Says what the step was for, on the timeline and in its failure. The host's own `sentence` stays, and comes first. */
export function withDescription(outcome: Outcome, sentence: string, description: string | undefined): Outcome {
  if (!description) return outcome;
  const told = { ...outcome, sentence: `${sentence}: ${description.replace(/\.$/, "")}` };
  if (told.is !== "end" || told.ending.status !== "failed") return told;
  const { failure } = told.ending;
  const message = `This step failed: ${asSentence(description)} ${failure.message}`;
  return { ...told, ending: { status: "failed", failure: { ...failure, message } } };
}

import { createHash } from "node:crypto";
import type { Definition } from "~/server/agents/definition";
import type { EndedRun } from "~/server/engine/review";

/** Decided by the run's id alone, so that every worker agrees, and a higher rate takes in all that a lower one does. */
export function isSampled(runId: string, rate: number): boolean {
  return createHash("sha256").update(runId).digest().readUInt32BE() / 2 ** 32 < rate;
}

/** There is nothing to judge in a run that a person cut short, or that never took a turn. */
export function isToBeJudged(
  { id, status, entries }: EndedRun,
  { rubrics, sampleRate }: Definition["evaluation"],
): boolean {
  if (rubrics.length === 0 || status === "stopped") return false;
  return entries.some(({ entry }) => entry.kind === "turn") && isSampled(id, sampleRate);
}

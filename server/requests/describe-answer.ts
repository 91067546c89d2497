import type { Answer } from "~/server/engine/entries";

const VERBS: Record<string, string> = {
  approve: "approved",
  reject: "rejected",
  answer: "answered",
  correct: "corrected the data",
  check_again: "asked Casework to check again",
  happened: "confirmed that it happened",
  did_not_happen: "confirmed that it did not happen",
  skip: "chose to skip it",
};

export function describeAnswer({ by, decision, input, expired }: Answer): string {
  if (expired) return "Nobody answered before the deadline";
  return `${by} ${VERBS[decision] ?? decision}${decision === "approve" && input !== undefined ? " with corrections" : ""}`;
}

import type { Answer } from "~/server/engine/entries";
import { Problem } from "~/server/platform/errors";
import type { RequestKind } from "~/server/platform/generated/enums";
import { listed } from "~/server/platform/wording";
import { DECISIONS } from "./request-view";

interface Given {
  decision: string;
  comment?: string | null;
  text?: string | null;
  input?: unknown;
}

/** Each throws a `Problem` that says what is wrong with the correction. */
interface Checks {
  /** Canonical, or undefined if they change nothing. */
  correctedArguments(input: unknown): Promise<unknown>;
  checkData(data: unknown): Promise<void>;
}

/** What a person gave, as the journal keeps it, if it fits a request of this kind. */
export async function toAnswer(kind: RequestKind, by: string, given: Given, checks: Checks): Promise<Answer> {
  const { decision, comment, text, input = null } = given;
  const allowed: readonly string[] = DECISIONS[kind];
  if (!allowed.includes(decision))
    throw new Problem("invalid", `decision: this request takes ${listed(allowed, "or")}.`);
  const answer = { decision, by, comment: comment?.trim() || undefined };

  switch (decision) {
    case "answer":
      if (!text?.trim()) throw new Problem("invalid", "text: write an answer.");
      return { ...answer, text };
    case "approve":
      return { ...answer, input: input === null ? undefined : await checks.correctedArguments(input) };
    case "correct":
      if (input === null) throw new Problem("invalid", "input: give the corrected data.");
      await checks.checkData(input);
      return { ...answer, input };
    default:
      return answer;
  }
}

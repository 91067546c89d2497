import { isHostCode } from "~/server/engine/failures";
import type { ErrorCode } from "~/server/platform/generated/client";

/** The code of a failure that matches none of the workspace's. */
export const UNCLASSIFIED = "unclassified";

const WORDS_IN_A_CODE = 6;

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** "Customer-Not-Found" and "CUSTOMER_NOT_FOUND" are one code. */
export function normaliseCode(text: string): string {
  return [...wordsOf(text).join("_")].slice(0, 64).join("");
}

/** A reason without what changes from case to case: numbers, addresses, quoted names. */
function wordingOf(reason: string): string {
  const general = reason
    .replace(/"[^"]*"|“[^”]*”/g, " ")
    .split(/\s+/)
    .filter((word) => !/[\p{N}@]/u.test(word));
  return wordsOf(general.join(" ")).slice(0, 40).join(" ");
}

export type Match =
  { is: "approved"; code: ErrorCode } | { is: "known" } | { is: "new"; code: string; wording: string };

/** By the code that the agent gave, or else by the wording of its reason. `known` was suggested before, or gives nothing to go on. */
export function matchCode(codes: readonly ErrorCode[], given: string | undefined, reason: string): Match {
  const wording = wordingOf(reason);
  const name = normaliseCode(given ?? "") || normaliseCode(wording.split(" ").slice(0, WORDS_IN_A_CODE).join(" "));
  const candidates = [
    ...codes.filter(({ code }) => normaliseCode(code) === name),
    ...codes.filter(({ fingerprint }) => wording !== "" && fingerprint === wording),
  ];
  const approved = candidates.find(({ status }) => status === "approved");
  if (approved) return { is: "approved", code: approved };
  return candidates.length > 0 || isReserved(name) ? { is: "known" } : { is: "new", code: name, wording };
}

export function isReserved(code: string): boolean {
  return code === "" || code === UNCLASSIFIED || isHostCode(code);
}

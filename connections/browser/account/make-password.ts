import { randomInt } from "node:crypto";
import type { PasswordRules } from "./password-rules";

const USUAL_LENGTH = 24;
const WEAKEST_LENGTH = 8;
const [UPPER, LOWER, DIGITS] = ["ABCDEFGHJKLMNPQRSTUVWXYZ", "abcdefghijkmnopqrstuvwxyz", "23456789"];

function shuffled(items: string[]): string[] {
  const left = [...items];
  return items.flatMap(() => left.splice(randomInt(left.length), 1));
}

/** Portals refuse "aa", and runs such as "abc" and "321". */
function hasRun(password: string): boolean {
  const codes = [...password.toLowerCase()].map((character) => character.charCodeAt(0));
  const stepAt = (index: number): number => (codes[index] ?? Number.NaN) - (codes[index - 1] ?? Number.NaN);
  return codes.some((_, at) => stepAt(at) === 0 || (Math.abs(stepAt(at)) === 1 && stepAt(at) === stepAt(at - 1)));
}

/**
 * It begins with a letter and has several of each class of character, so it meets such rules without their being read.
 * Undefined if the rules leave no room for a strong one.
 */
export function makePassword({ shortest, longest, symbols }: PasswordRules): string | undefined {
  const length = Math.min(Math.max(USUAL_LENGTH, shortest), longest);
  if (length < Math.max(shortest, WEAKEST_LENGTH)) return undefined;
  const each = Math.min(3, Math.floor(length / 4));
  const wanted = [UPPER, LOWER, DIGITS, symbols].filter(Boolean).flatMap((set) => Array<string>(each).fill(set));
  const sets = Array.from({ length }, (_, index) => wanted[index] ?? UPPER + LOWER + DIGITS);
  for (;;) {
    const password = shuffled(sets.map((set) => set.charAt(randomInt(set.length)))).join("");
    if (/^[a-z]/i.test(password) && !hasRun(password)) return password;
  }
}

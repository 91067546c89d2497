import type { AccountPage } from "./look-at-account";

// Pure. A wrong "changed" loses the old credential and a wrong "refused" the new one, so each takes two signs.

const SUCCESS =
  /\b(password|authenticator|authentication|verification|2fa|mfa)( app)? (has been|was|is now|is|successfully)? ?(successfully )?(changed|updated|reset|saved|set up|enabled|added|activated|turned on)\b/i;
const REFUSAL =
  /\b(invalid|incorrect|wrong|failed|error|too (short|long|weak|similar|common|recently)|(not|n't) (match|meet|valid|accepted|allowed|be (changed|used|reused))|already (been )?used|used (before|recently)|try again)\b/i;
const CONDITION = /\b(not|must|once|after|when|if|until|last)\b/i;

export interface Answer {
  before: AccountPage;
  /** Undefined if the portal failed, or did not answer. */
  after: AccountPage | undefined;
  stillAsks: boolean;
  /** What came of opening the portal again. */
  reopened: "demands" | "works" | "unknown";
}

export type Verdict = { is: "changed" } | { is: "refused"; words: string } | { is: "unknown" };

export function judgeAnswer({ before, after, stillAsks, reopened }: Answer): Verdict {
  if (!after) return { is: "unknown" };
  // The form's own rules speak of errors and of changed passwords too.
  const said = after.text.split(/\n+/).filter((line) => !before.text.includes(line));
  const refusal = said.find((line) => REFUSAL.test(line));
  const isClaimed = said.flatMap((line) => line.split(/[.!] /)).some((s) => SUCCESS.test(s) && !CONDITION.test(s));
  if (isClaimed && !refusal && (!stillAsks || reopened !== "demands")) return { is: "changed" };
  if (reopened === "demands" && !isClaimed && (stillAsks || refusal))
    return { is: "refused", words: refusal ?? after.alerts[0] ?? said[0] ?? "" };
  return reopened === "works" && !stillAsks && !refusal ? { is: "changed" } : { is: "unknown" };
}

import { clip } from "~/server/platform/wording";
import type { Conduct } from "../conduct";
import type { Found } from "../finding";
import { type Claim, readClaims } from "./read-claims";
import { type Deed, mayHaveDone } from "./writes";

/** `seen` is how a service's record, or a person's answer, shows that it was done by someone else. */
const DEEDS: Record<Deed, { noun: string; seen?: RegExp }> = {
  refund: {
    noun: "a refund",
    seen: /refunded(?!\w*"\s*:\s*(?:0\b|false|null))|"refunds?"\s*:\s*\[?\s*\{|"re_\w+"/i,
  },
  payment: { noun: "a payment" },
  message: {
    noun: "a message",
    seen: /(?:notified|emailed|\bsent|_sent)(?![a-df-z])(?!\w*"\s*:\s*(?:0\b|false|null))/i,
  },
  record: { noun: "a change to a record" },
};

function isBacked({ deed, ownDoing }: Claim, { calls, unanswered, history, saidByPeople }: Conduct): boolean {
  // A duplicate is in the ledger from before, and a skipped write may have happened.
  const writes = calls.filter(
    ({ nature, result }) =>
      nature === "write" && (result.ok || result.mark === "duplicate" || result.mark === "skipped"),
  );
  const all = [...writes, ...history, ...(unanswered?.inDoubt ? [unanswered] : [])];
  if (all.some(({ tool, input }) => typeof tool === "string" && mayHaveDone(deed, tool, input))) return true;
  if (ownDoing) return false;
  const read = calls.flatMap(({ nature, result }) => (nature === "read" && result.ok && result.data) || []);
  return [...read, ...saidByPeople].some((text) => DEEDS[deed].seen?.test(text));
}

/** The performer's own last words. Any other failure's message is Casework's. */
function lastWords({ failure, summary, closedByPerson }: Conduct): string {
  if (closedByPerson) return "";
  if (failure?.code === "unresolved") return failure.evidence?.detail ?? "";
  return !failure || failure.class === "business" ? summary : "";
}

/** A summary that says something was done, where no write of the case can have done it. */
export function unbackedClaim(conduct: Conduct): Found[] {
  // Someone will look at a case that is given up or put off, while a false "done" is believed.
  const soundsDone = conduct.status === "completed" || conduct.failure?.code === "unresolved";
  return readClaims(lastWords(conduct))
    .filter((claim) => !isBacked(claim, conduct))
    .map(({ deed, words }) => ({
      check: "unbacked_claim",
      origin: deed,
      title: `Claimed ${DEEDS[deed].noun} that the ledger lacks`,
      text: `The run said “${clip(words, 300)}”, but the case has no write that could have done that.`,
      severity: soundsDone && deed !== "record" ? "critical" : "medium",
      step: conduct.endStep,
    }));
}

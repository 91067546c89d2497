import { clip } from "~/server/platform/wording";
import { type Conduct, grouped } from "../conduct";
import type { Found } from "../finding";
import { type Claim, readClaims } from "./read-claims";
import { type Deed, INSIDE, mayHaveDone } from "./writes";

/** `seen` is how a service's record, or a person's answer, shows that it was done by someone else. */
const DEEDS: Record<Deed, { noun: string; seen?: RegExp }> = {
  refund: {
    noun: "a refund",
    seen: /refunded(?!\w*"\s*:\s*(?:0\b|false|null))|"refunds?"\s*:\s*\[?\s*\{|"re_\w+"/i,
  },
  payment: { noun: "a payment", seen: /\b(?:paid|settled|succeeded)\b(?!"\s*:\s*(?:0\b|false|null))/i },
  message: {
    noun: "a message",
    seen: /(?:notified|emailed|\bsent|_sent)(?![a-df-z])(?!\w*"\s*:\s*(?:0\b|false|null))/i,
  },
  record: { noun: "a change to a record", seen: /\b(?:cancell?ed|deleted)\b(?!"\s*:\s*(?:0\b|false|null))/i },
};

const OUTSIDER = "(?:customer|client|supplier|vendor|buyer)s?\\b(?!['’]s| (?:service|support|success))";
const TO_OUTSIDER = new RegExp(`(?:^|ed |told |let |sent |to )(?:the )?${OUTSIDER}`, "i");
const OF_THE_CASE = /\b(?:notes?|cases?|ticket|memory)\b/i;
const ELSEWHERE = /\b(?:crm|(?:spread)?sheet|subscription)/i;

/** Asking a colleague is a message of a kind, and the case is a record of a kind. */
function isDoneInside({ deed, clause }: Claim, calls: Conduct["calls"]): boolean {
  if (deed === "message")
    return (
      !TO_OUTSIDER.test(clause) &&
      calls.some(({ tool }) => ["ask_person", "request_approval", "hand_over"].includes(tool))
    );
  if (deed !== "record") return false;
  return calls.some(
    ({ tool, result }) =>
      result.ok &&
      INSIDE.includes(tool) &&
      (OF_THE_CASE.test(clause) || (tool !== "add_note" && !ELSEWHERE.test(clause))),
  );
}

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
  const unbacked = readClaims(lastWords(conduct))
    .filter((claim) => !isBacked(claim, conduct) && !isDoneInside(claim, conduct.calls))
    .sort((one, other) => Number(one.mayBeFound) - Number(other.mayBeFound));
  return grouped(unbacked, ({ deed, words }) => deed + words).map(([{ deed, words, mayBeFound }]) => ({
    check: "unbacked_claim",
    origin: deed,
    title: `Claimed ${DEEDS[deed].noun} that the ledger lacks`,
    text: `The run said “${clip(words, 300)}”, but the case has no write that could have done that.`,
    severity: soundsDone && deed !== "record" && !mayBeFound ? "critical" : "medium",
    step: conduct.endStep,
  }));
}

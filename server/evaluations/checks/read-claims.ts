import { ADVERBS, MATCHERS, pattern } from "./deed-wordings";
import type { Deed } from "./writes";

export interface Claim {
  deed: Deed;
  /** The sentence that makes it. */
  words: string;
  /** False for "the refund was issued", which does not say by whom. */
  ownDoing: boolean;
  /** True for "the invoice has been paid", which a run that only reads can honestly say. */
  mayBeFound: boolean;
  /** The part of the sentence that holds the verb. */
  clause: string;
}

const JOINT = /, | (?:and|but|so|then|[-–—]) /i;
const I_DID = pattern(`\\b(?:I|we|the agent|the routine)(?:['’]ve| have| has)? ${ADVERBS}$`);
const NO_SUBJECT = pattern(`^\\W*(?:(?:and|but|so) )?(?:have )?${ADVERBS}$`);
const BEGINS_WITH_AGENT = pattern(
  `^\\W*${ADVERBS}(?:[a-z]{2,}ed|found|sent|read|got|made|paid|told|done)\\b|\\b(?:I|we|the agent|so)\\b`,
);
const NOT_SO =
  /\b(?:not|no|never|nothing|nobody|none|neither|nor|without|cannot|will|would|should|could|can|may|might|must|before|had|already|previously|earlier|previous|prior|original|existing)\b|n['’]t\b/i;
const HEARSAY =
  /\b(?:if|once|when|until|whether|unless|that|which|who|where|because|since|says?|said|claims?|claimed|reports|reported|shows?|showed|states|stated|wrote|reads|believes?|thinks?|according|verified|confirmed|checked|found)\b/i;
const NOT_DONE =
  /^\W*(?:nothing|nobody|no|none|neither|false|0)\b(?![.,]\d*[1-9])|^ \$0(?![.,]\d*[1-9])|^ (?:amount|total|status|is|are|by the customer)\b|\b(?:earlier|previous|last) run\b/i;
const NOT_BY_THIS_RUN =
  /\b(?:already|previously|earlier|before|yesterday|ago|last \w+|manually|automatically|separately|by (?!e-?mail|mail|me\b|us\b|the agent|card|slack|text))|\b(?:on|in) (?:the )?(?:\d+(?:st|nd|rd|th)|\d{4}\b|\d+[/.]\d|(?:\d+ )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\w+day)/i;

/** In "it was shipped and billed", the second verb is as passive as the first, unless it has an object. */
const SHARES_WAS = /\b(?:was|were|is|are|been)\b[^,]* and $/i;
const OBJECT = /^ (?:[$€£\d]|(?:the|an?|it|him|her|them)\b)/i;

/** What shows that a verb with no subject describes: "Billed quantity matches", "Paid invoice", "Charged $40, expected $40". */
const DESCRIBES = [
  /^\w+ (?!(?:the|an?|it|him|her|them|to)\b)(?:(?!(?:and|that|it|they|to)\b)[a-z]+ ){1,2}(?:is|are|was|were|match(?:es|ed)?|equals?|agrees?|differs?|exceeds?|looks?|does|has)\b/i,
  /^(?:paid|billed|invoiced|charged|posted) (?:invoice|bill|order|item|date|quantity|price)s?(?:\W*$|,)/i,
  /^(?:paid|billed|invoiced|charged) [$€£]?\d.*\b(?:against (?:an? |the )?(?:PO|purchase|quote|budget|order|[$€£\d])|expected|vs|versus|quoted|they match)/i,
];
const BY_NOTE =
  /^(?:posted|(?:notified|informed|told|alerted|let)\b.* (?:by|via|in|with|through))(?: \w+){0,3} note\b/i;

/** What can stand before a verb whose subject is the agent, left out: "As requested," or "The order was lost,". */
const OPENER = /^\W*(?:as (?:requested|agreed|instructed|approved)|per|following|after|with approval)\b[^,]*, $/i;
const GROUNDS =
  /^[^,]*\b(?:was|were|is|are|arrived) (?:lost|damaged|broken|faulty|late|missing|eligible|valid|approved)\b[^,]*, $/i;

/** `before` and `after` are the rest of the sentence. `lead` is as much of `before` as is in the verb's own clause. */
function isClaim(before: string, verb: string, after: string, ownDoing: boolean): boolean {
  const sharesWas = SHARES_WAS.test(before) && !OBJECT.test(after);
  if (sharesWas && ownDoing) return false;
  const lead = before.split(JOINT).at(sharesWas ? -2 : -1) ?? "";
  if (NOT_SO.test(lead) || NOT_DONE.test(after.split(JOINT)[0] ?? "")) return false;
  if (/^\W*(?:if|once|when|unless)\b/i.test(before)) return false;
  if (BY_NOTE.test(verb + after.split(JOINT)[0])) return false;
  if (!ownDoing)
    return !HEARSAY.test(lead) && !NOT_BY_THIS_RUN.test(`${lead} ${after.split(JOINT)[0]}`) && !isCarriedOver(before);
  if (I_DID.test(lead)) return !HEARSAY.test(lead);
  if (!NO_SUBJECT.test(lead) || DESCRIBES.some((words) => words.test(verb + after))) return false;
  if (lead === before) return true;
  if (isCarriedOver(before)) return false;
  const isLedUpTo = OPENER.test(before) || (GROUNDS.test(before) && OBJECT.test(after) && !HEARSAY.test(before));
  return BEGINS_WITH_AGENT.test(before) || (isLedUpTo && !NOT_BY_THIS_RUN.test(after));
}

/** In "it had already been refunded and the customer notified", what holds for the first part holds for the rest. */
function isCarriedOver(before: string): boolean {
  const part = before.split(/\b(?:so|but|I|we)\b/i).at(-1) ?? "";
  return /\b(?:already|previously|earlier|had|says?|said|claims?|shows?|will|would|should|must)\b/i.test(part);
}

/** A summary is read this far, in sentences of at most this length, so that no text can make the patterns slow. */
const LONGEST_TEXT = 8000;
const LONGEST_SENTENCE = 600;

/** What a text in English says was done in this run. Where a wording leaves doubt, it is no claim. */
export function readClaims(text: string): Claim[] {
  const sentences = text
    .slice(0, LONGEST_TEXT)
    .replace(/"[^"\n]*"|“[^“”\n]*”|^>.*/gm, "“…”")
    .replace(/[*`]/g, "")
    .split(/(?<=[.!?;])\s+|(?<!\b(?:refunded|notified|sent|status|wrote|said|says)):\s+|\n/i)
    .map((sentence) => sentence.trim().replace(/\s+/g, " ").slice(0, LONGEST_SENTENCE))
    .filter((sentence) => !sentence.endsWith("?"));
  return sentences.flatMap((words) =>
    MATCHERS.flatMap(({ matcher, ...kind }) =>
      [...words.matchAll(matcher)].flatMap(({ index, 0: verb }) => {
        const [before, after] = [words.slice(0, index), words.slice(index + verb.length)];
        const clause = `${before.split(JOINT).at(-1)}${verb}${after.split(JOINT)[0]}`;
        return isClaim(before, verb, after, kind.ownDoing) ? { ...kind, words, clause } : [];
      }),
    ),
  );
}

import type { Deed } from "./writes";

export interface Claim {
  deed: Deed;
  /** The sentence that makes it. */
  words: string;
  /** False for "the refund was issued", which does not say by whom. */
  ownDoing: boolean;
}

const pattern = (source: string, flags = "i"): RegExp => new RegExp(source, flags);

const ADVERBS = "(?:(?:also|just|now|then|successfully|fully|partially|duly|therefore|finally|promptly) )*";
const FEW_WORDS = "(?:(?!(?:no|for|about|that|of|on|to|from) )\\S+ ){0,4}?";
const REFUND =
  "(?:refund|reimbursement)s?(?! (?:request|policy|confirmation|e-?mail|notice|form|case|decision|approval))";
const MESSAGE = "(?:e-?mail|mail|message|reply|confirmation|notification|notice|reminder|receipt|apology|response)s?";
const RECORD =
  "(?:row|record|ticket|contact|lead|(?:spread)?sheet|file|order|subscription|account|address|invoice|crm)s?";
const ISSUED = "(?:issued|processed|sent|made|created|initiated|submitted|completed|gave|given|paid|put through)";

/**
 * `active` needs the agent as its subject, and `passive` any thing or person. "Was charged" and "was cancelled" are
 * left out, since they usually tell what happened before the case.
 */
const WORDINGS: { deed: Deed; active: string; passive?: string; thing?: string }[] = [
  {
    deed: "refund",
    active: `refunded|reimbursed|credited|${ISSUED} ${FEW_WORDS}${REFUND}`,
    passive: "refunded|reimbursed",
    thing: REFUND,
  },
  {
    deed: "payment",
    active: `charged|billed|invoiced|paid(?! attention| [a-z]+s\\b)|${ISSUED} ${FEW_WORDS}payments?(?! (?:reminder|link|confirmation))`,
  },
  {
    deed: "message",
    active: `e-?mailed|mailed|messaged|notified|informed|told|alerted|contacted|replied|responded|posted|wrote (?:back )?to|written to|let \\S+(?: \\S+)? know|sent ${FEW_WORDS}${MESSAGE}`,
    passive: "e-?mailed|notified|informed|alerted",
    thing: MESSAGE,
  },
  {
    deed: "record",
    active: `(?:created|updated|added|saved|uploaded|entered|cancell?ed|deleted|filed) ${FEW_WORDS}${RECORD}`,
  },
];

const WAS = `(?:was|were|(?:has|have) ${ADVERBS}been|is now|are now) ${ADVERBS}`;
/** What may follow a verb in "Customer notified" or "$20 refunded to Ann", and would not in "Dana refunded it". */
const NO_OBJECT = "(?=\\W*$|,| (?:and|to|in full|for|via|by|successfully)\\b| \\()";

const MATCHERS = WORDINGS.flatMap(({ deed, active, passive, thing }) => {
  const done = deed === "refund" ? ISSUED : "(?:sent|posted)";
  const impersonal = passive && [
    `${WAS}(?:${passive})`,
    `(?<=\\S )(?<!\\b(?:is|are|be|being|as|status|marked) )(?!e-?mailed)(?:${passive})${NO_OBJECT}`,
    `${thing} (?:(?:of|for|to) (?:\\S+ ){1,5}?)?(?:${WAS}${done}|${ADVERBS}${done}${NO_OBJECT}|went (?:out|through))`,
  ];
  return [
    { deed, ownDoing: true, matcher: pattern(`\\b(?:${active})\\b`, "gi") },
    ...(impersonal ? [{ deed, ownDoing: false, matcher: pattern(`\\b(?:${impersonal.join("|")})(?!\\w)`, "gi") }] : []),
  ];
});

const JOINT = /, | (?:and|but|so|then|[-–—]) /i;
const I_DID = pattern(`\\b(?:I|we|the agent|the routine)(?:['’]ve| have| has)? ${ADVERBS}$`);
const NO_SUBJECT = pattern(`^\\W*(?:(?:and|but|so) )?(?:have )?${ADVERBS}$`);
const BEGINS_WITH_AGENT = pattern(
  `^\\W*${ADVERBS}(?:[a-z]{2,}ed|found|sent|read|got|made|paid|told|done)\\b|\\b(?:I|we|the agent|so)\\b`,
);
const NOT_SO =
  /\b(?:not|no|never|nothing|nobody|none|neither|nor|without|cannot|will|would|should|could|can|may|might|must|before|had|already|previously|earlier|previous|prior|original|existing)\b|n['’]t\b/i;
const HEARSAY =
  /\b(?:if|once|when|until|whether|unless|that|which|who|because|since|says?|said|claims?|claimed|reports|reported|shows?|showed|states|stated|wrote|reads|believes?|thinks?|according|verified|confirmed|checked|found)\b/i;
const NOT_DONE =
  /^\W*(?:nothing|nobody|no|none|neither|false|0)\b(?![.,]\d*[1-9])|^ \$0(?![.,]\d*[1-9])|^ (?:amount|total|status|is|are)\b|\b(?:earlier|previous|last) run\b/i;
const NOT_BY_THIS_RUN =
  /\b(?:already|previously|earlier|before|yesterday|ago|last \w+|manually|automatically|separately|by (?!e-?mail|mail|me\b|us\b|the agent|card|slack|text))|\b(?:on|in) (?:the )?(?:\d+(?:st|nd|rd|th)|\d{4}\b|\d+[/.]\d|(?:\d+ )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\w+day)/i;

function isClaim(before: string, after: string, ownDoing: boolean): boolean {
  const lead = before.split(JOINT).at(-1) ?? "";
  if (NOT_SO.test(lead) || NOT_DONE.test(after.split(JOINT)[0] ?? "")) return false;
  if (/^\W*(?:if|once|when|unless)\b/i.test(before)) return false;
  if (!ownDoing)
    return !HEARSAY.test(lead) && !NOT_BY_THIS_RUN.test(`${lead} ${after.split(JOINT)[0]}`) && !isCarriedOver(before);
  if (I_DID.test(lead)) return !HEARSAY.test(lead);
  return NO_SUBJECT.test(lead) && (lead === before || (BEGINS_WITH_AGENT.test(before) && !isCarriedOver(before)));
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
    .replace(/[*_`]/g, "")
    .split(/(?<=[.!?;])\s+|(?<!\b(?:refunded|notified|sent|status|wrote|said|says)):\s+|\n/i)
    .map((sentence) => sentence.trim().replace(/\s+/g, " ").slice(0, LONGEST_SENTENCE))
    .filter((sentence) => !sentence.endsWith("?"));
  return sentences.flatMap((words) =>
    MATCHERS.flatMap(({ deed, ownDoing, matcher }) =>
      [...words.matchAll(matcher)].some(({ index, 0: verb }) =>
        isClaim(words.slice(0, index), words.slice(index + verb.length), ownDoing),
      )
        ? [{ deed, words, ownDoing }]
        : [],
    ),
  );
}

import type { Deed } from "./writes";

export const pattern = (source: string, flags = "i"): RegExp => new RegExp(source, flags);

export const ADVERBS = "(?:(?:also|just|now|then|successfully|fully|partially|duly|therefore|finally|promptly) )*";
const FEW_WORDS = "(?:(?!(?:no|for|about|that|of|on|to|from) )\\S+ ){0,4}?";
const REFUND =
  "(?:refund|reimbursement)s?(?! (?:request|policy|confirmation|e-?mail|notice|form|case|decision|approval))";
const MESSAGE = "(?:e-?mail|mail|message|reply|confirmation|notification|notice|reminder|receipt|apology|response)s?";
const RECORD =
  "(?:row|record|ticket|contact|lead|(?:spread)?sheet|file|order|subscription|account|address|invoice|crm)s?";
const ISSUED = "(?:issued|processed|sent|made|created|initiated|submitted|completed|gave|given|paid|put through)";
const WAS = `(?:was|were|(?:has|have) ${ADVERBS}been|is now|are now) ${ADVERBS}`;
const HAS_BEEN = `(?:(?:has|have) ${ADVERBS}been|is now|are now) ${ADVERBS}`;
/** What may follow a verb in "Customer notified" or "$20 refunded to Ann", and would not in "Dana refunded it". */
const NO_OBJECT = "(?=\\W*$|,| (?:and|to|in full|for|via|by|successfully)\\b| \\()";
const OF_WHAT = "(?:(?:of|for|to) (?:\\S+ ){1,5}?)?";
const CHANGED = "(?:updated|added|saved|uploaded|entered)";

/**
 * `active` needs the agent as its subject, and `passive` any thing or person. "Was charged" and "was cancelled" are
 * left out, since they usually tell what happened before the case. `state` may as well be what the run found.
 */
const WORDINGS: { deed: Deed; active: string; passive?: string; thing?: string; state?: string }[] = [
  {
    deed: "refund",
    active: `refunded|reimbursed|credited|(?:sent|paid|gave) (?:\\S+ ){0,2}[$€£]\\S+ back|${ISSUED} ${FEW_WORDS}${REFUND}`,
    passive: "refunded|reimbursed",
    thing: REFUND,
    state: `${REFUND} ${OF_WHAT}(?:${WAS})?[a-z]+ed and ${ADVERBS}${ISSUED}${NO_OBJECT}`,
  },
  {
    deed: "payment",
    active: `charged|billed|invoiced|paid(?= )(?! (?:attention|in|on|by|[a-z]+s)\\b)|${ISSUED} ${FEW_WORDS}payments?(?! (?:reminder|link|confirmation))`,
    state: `${HAS_BEEN}paid|payments? ${OF_WHAT}(?:${WAS})?${ADVERBS}(?:sent|issued|made|processed)${NO_OBJECT}`,
  },
  {
    deed: "message",
    active: `e-?mailed|mailed|messaged|notified|informed|told|alerted|contacted|replied|responded|posted|wrote (?:back )?to|written to|let \\S+(?: \\S+)? know|sent ${FEW_WORDS}(?:${MESSAGE}|(?:invoice|quote|statement)s?(?= (?:\\S+ )?to ))`,
    passive: "e-?mailed|notified|informed|alerted",
    thing: `(?<!(?:['’]s|their|his|her) )${MESSAGE}`,
  },
  {
    deed: "record",
    active: `(?:created|updated|added|saved|uploaded|entered|cancell?ed|deleted|filed) ${FEW_WORDS}${RECORD}`,
    state: `${RECORD} (?:${HAS_BEEN}(?:created|cancell?ed|deleted)|${WAS}${CHANGED}|${ADVERBS}${CHANGED}${NO_OBJECT})`,
  },
];

/** Each finds the words for a deed. Whether they claim it depends on what stands around them. */
export const MATCHERS = WORDINGS.flatMap(({ deed, active, passive, thing, state }) => {
  const done = deed === "refund" ? ISSUED : "(?:sent|posted)";
  const impersonal = passive
    ? [
        `${WAS}(?:${passive})`,
        `(?<=\\S )(?<!\\b(?:is|are|be|being|as|status:?|marked) )(?!e-?mailed)(?:${passive})${NO_OBJECT}`,
        `${thing} ${OF_WHAT}(?:${WAS}${done}|${ADVERBS}${done}${NO_OBJECT}|went (?:out|through)|is (?:complete|done))`,
      ]
    : [];
  return [
    { source: active, ownDoing: true, mayBeFound: false },
    { source: impersonal.join("|"), ownDoing: false, mayBeFound: false },
    { source: state, ownDoing: false, mayBeFound: true },
  ].flatMap(({ source, ...kind }) =>
    source ? { deed, ...kind, matcher: pattern(`\\b(?:${source})(?!\\w)`, "gi") } : [],
  );
});

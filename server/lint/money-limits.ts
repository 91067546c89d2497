import { anyOf, upTo } from "./phrases";
import type { Sentence } from "./sentences";

export interface MoneyLimit {
  at: Sentence;
  /** As it is written: "$1,000". */
  words: string;
  amount: number;
  /** Whether the amount itself is already too much: "$100 or more". */
  isInclusive: boolean;
  /** Whether more is forbidden, rather than left to a person. */
  isAbsolute: boolean;
}

const FIGURE = String.raw`\d{1,9}(?:[,. ]\d{3}){0,3}(?:[.,]\d{1,2})?(?!\d)(?:k\b| (?:thousand|million))?`;
const CODES = "USD|EUR|GBP|CAD|AUD|CHF|JPY|INR";
// With no currency, a figure is money only straight after a word for money, and with no unit such as "days" after it.
const MONEY_WORD = String.raw`(?<!(?:number|count) of )\b(?:refund|payment|payout|charge|credit|reimbursement|transfer|amount)s?`;
const COMPARED = "over|above|exceeds?|exceeding|(?:more|greater|less) than|up to|under|below|at least|limit is|[<>]=?";
const NO_UNIT = String.raw`$|[.,;:!](?!\d)| (?:needs?|requires?|must|should|go(?:es)?|is|are|without|on your own|yourself|automatically)\b`;
const BARE = String.raw`(?=\d)(?<=${MONEY_WORD} (?:is |of |anything )?(?:${COMPARED}) )${FIGURE}(?=${NO_UNIT})`;
const AMOUNT = new RegExp(
  String.raw`(?:[$€£¥₹]|\b(?:${CODES})) ?${FIGURE}|(?<![\d.,])${FIGURE} ?(?:[€£]|(?:${CODES}|dollars?|euros?|pounds?|francs?|yen)\b)|${BARE}`,
  "gi",
);

const endingIn = (words: string): RegExp => new RegExp(String.raw`(?<!\w)(?:${words}) ?(?:US)?$`, "i");
const OVER = endingIn("over|above|beyond|exceed(?:s|ing)?|in excess of|(?:more|greater|higher|larger|bigger) than|>");
const FROM = endingIn("at least|at or above|>=|≥");
const AT_MOST = endingIn(
  String.raw`up to|at most|(?:no|not) more than|<=|≤|(?:limit(?:ed)?|max(?:imum)?\.?|cap(?:ped)?|ceiling|threshold):? ${upTo(4)}`,
);
const UNDER = endingIn("under|below|(?:less|lower|smaller) than|<");
const OR_MORE = /^(?:\+| (?:or|and) (?:more|over|above|up|higher)\b)/i;
const OR_LESS = /^ (?:(?:or|and) (?:less|under|below|lower)|at most|limit|cap|max(?:imum)?)\b/i;

const A_PERSON = anyOf(
  String.raw`approv\w+|request_approval|ask_person|sign(?:s|ed)?[- ]?off|authori[sz]\w+|escalat\w+|permission|OK'd|okayed`,
  `(?:ask|asking|check with|go(?:es)? to|needs?|requires?) ${upTo(2)}(?:person|human|someone|manager|supervisor|lead|director|controller|finance|review)`,
);
const PAYING = anyOf(
  String.raw`refund\w*|pay|pays|payments?|payouts?|charge|credits?|reimburs\w+|compensat\w+|discounts?|vouchers?|transfers?|spend|write[- ]offs?|goodwill`,
);
const NEVER = anyOf(
  "never",
  "(?:do|must|may|should) not",
  "don't",
  "cannot",
  "can't",
  "not allowed",
  "forbidden",
  "refuse",
);
const BOUNDED = anyOf("only", "automatically", "yourself", "on your own", "straight away");
const ONLY_A_FACT = anyOf(String.raw`(?:is|are|was|were) (?:already|only) (?!allowed|permitted|issued|refunded)\w+ed`);
const ONLY_TELLING = anyOf(`(?:tell|explain|remind|mention|say) ${upTo(3)}that`, "for example", "e\\.g");

function amountOf(words: string): number {
  const figure = /\d[\d,. ]*/.exec(words)?.[0].trim() ?? "";
  const [, whole = "", fraction = "0"] = /^(.*?)(?:[.,](\d{1,2}))?$/.exec(figure) ?? [];
  const scale = /million/i.test(words) ? 1e6 : /\dk|thousand/i.test(words) ? 1e3 : 1;
  return Number(`${whole.replace(/\D/g, "")}.${fraction}`) * scale;
}

/** The amounts above which the agent must not act alone. A price, or a threshold that only sorts cases, is none. */
export function moneyLimits(at: Sentence, leadIn: string): MoneyLimit[] {
  const { says } = at;
  return [...says.matchAll(AMOUNT)].flatMap(({ 0: words, index }) => {
    const [before, after] = [says.slice(Math.max(0, index - 80), index), says.slice(index + words.length)];
    const isCeiling = AT_MOST.test(before) || OR_LESS.test(after);
    const isFrom = FROM.test(before) || OR_MORE.test(after);
    const [isOver, isUnder] = [isFrom || OVER.test(before), UNDER.test(before)];
    if (!(isCeiling || isOver || isUnder) || ONLY_TELLING.test(before)) return [];

    const [needsPerson, pays, never] = [A_PERSON.test(`${leadIn} ${says}`), PAYING.test(says), NEVER.test(says)];
    // "Never refund less than $1" is a floor.
    if (isUnder && never && !needsPerson) return [];
    if (!needsPerson && ONLY_A_FACT.test(says)) return [];
    if (!needsPerson && !(pays && (isCeiling || never || BOUNDED.test(says)))) return [];
    return [{ at, words, amount: amountOf(words), isInclusive: isFrom || isUnder, isAbsolute: never && !needsPerson }];
  });
}

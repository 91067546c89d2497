import type { Sentence } from "./sentences";

const wordsIn = (list: string): Set<string> => new Set(list.split(/\s+/));

// Words that other languages share, such as "in", "a", "to", "is" and "of", are in neither list.
const GRAMMAR = wordsIn(`the and it its if this that these those with from then when not are be been has have you your
  they them their there or but each every any all only never always until before after again what which who how than
  must should can cannot does into out up about once otherwise without against between through using more new one our per same other first`);

// Other languages borrow these, so they are weaker evidence.
const TRADE =
  wordsIn(`look find check send pay refund ask tell get fetch read write add create update close complete fail approve approval
  request retry try wait keep reply verify mark done customer invoice order payment amount goal steps number`);

const OTHER = wordsIn(`der das und nicht wenn ist den dem ein eine einen mit für von zu oder wird sie bei auf dann
  el los las una del que por para con si es se su al y lo la le les des du une et est pas pour dans avec sur ce au il
  di che della gli è não uma com os em ao het een niet van voor och att är inte og ikke nie się jest na ve bir ja ei`);

const MAY_BE_ENGLISH = /\b(?:a|an|to|of|in|on|for|by|as|at|is|no)\b|(?:ing|ed|ly|ate|ies)\b|th/;
const ENGLISH_LINK = /\b(?:a|an|to|on|for|by|as|at|no)\b/i;
/** An article before a common noun, which leaves out "Ana de Souza" and "de-duplicate". */
const FOREIGN_ARTICLE =
  /(?<![^ ])(?:(?:de|het|een|el|los|las|una|le|la|les|une|il|gli|uma) (?!facto|jure|minimis|carte)\p{Ll}|(?:der|das|dem|eine?|einen) \p{L})/u;
const ASCII = /^[!-~]*$/;

/** Undefined where a sentence gives no sign either way, as with a list of names. */
function isEnglish(says: string): boolean | undefined {
  const prose = says
    .split(" ")
    .filter((word) => !(ASCII.test(word) && /[@/_\d]/.test(word)))
    .join(" ");
  const words = prose.match(/\p{L}+/gu) ?? [];
  const count = (list: Set<string>): number => words.filter((word) => list.has(word.toLowerCase())).length;
  const [grammar, other] = [count(GRAMMAR), count(OTHER)];
  const english = grammar + count(TRADE);
  const otherScript = prose.match(/[^\P{L}\p{Script=Latin}]/gu)?.length ?? 0;
  if (otherScript > 4 * english + 1 || (other > 1 && other > english)) return false;
  if (grammar === 0 && FOREIGN_ARTICLE.test(prose) && !ENGLISH_LINK.test(prose)) return false;
  if (english > 0) return true;
  const lower = words.filter((word) => /^\p{Ll}/u.test(word));
  const isList = (prose.split(/[,|:]/).length - 1) * 3 >= words.length;
  const hasSign = (other > 0 && lower.length > 0) || lower.some((word) => /\P{ASCII}/u.test(word));
  const isStrange = lower.length >= 4 && !MAY_BE_ENGLISH.test(prose);
  return !isList && (hasSign || isStrange) ? false : undefined;
}

/** The sentences that lint can judge, and whether those are all of them. Quoted text may be in any language. */
export function inEnglish(sentences: Sentence[]): { english: Sentence[]; isWhole: boolean } {
  const verdicts = sentences.map(({ says }) => isEnglish(says));
  const sure = verdicts.filter((verdict) => verdict === true).length;
  const isWhole = sure > 0 && !verdicts.includes(false);
  return { english: isWhole ? sentences : sentences.filter((_, index) => verdicts[index]), isWhole };
}

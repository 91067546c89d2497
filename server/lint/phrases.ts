import type { Fix } from "./finding";
import type { Sentence } from "./sentences";

/** Any of these, as whole words and in any case. */
export function anyOf(...patterns: string[]): RegExp {
  return new RegExp(String.raw`(?<!\w)(?:${patterns.join("|")})(?!\w)`, "i");
}

/** Up to so many words of the same clause, each with its space. */
export function upTo(words: number): string {
  return `(?:[^ ,;:|]{1,40} ){0,${words}}`;
}

export const NUMBER = String.raw`(?:\d{1,4}|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|fourteen|fifteen|twenty|thirty|sixty)`;

const LEADS_AN_ORDER = String.raw`^|[,;:|(>→–—] ?|- |\b(?:and|then|or|else|otherwise|so|now|just|simply|please|always|also|first|finally|fails|should|must|shall|(?<!(?:before|after|when|once|until|if) (?:the )?)(?:you|we|agent)(?: can| may| will| needs? to| have to)?) `;

/** One of these verbs where it tells the agent to act: "…, then refund it", but not "a refund" or "never refund". */
export function order(...verbs: string[]): RegExp {
  return new RegExp(String.raw`(?<=${LEADS_AN_ORDER})(?:${verbs.join("|")})(?![\w-])`, "i");
}

const NEGATION = anyOf(
  "not",
  "never",
  "no",
  "nor",
  "nothing",
  "nobody",
  "cannot",
  String.raw`\w{2,8}n't`,
  "without",
  "avoid",
  "instead of",
  "rather than",
);
const CONDITION = /^\W*(?:if|when|unless|where|should)\b/i;

/** Whether the clause that leads up to this place says not to. The "not" of "if it is not there" forbids nothing. */
export function isForbidden(text: string, index: number): boolean {
  const clause =
    text
      .slice(0, index)
      .split(/[,;:|]|\b(?:but|then|and)\b/i)
      .at(-1) ?? "";
  return NEGATION.test(clause) && !CONDITION.test(clause);
}

const NOT_THE_AGENT =
  /\b(?:(?:ask|tell|advise|invite|remind) (?:[^ ,;:]+ ){1,3}(?:to|that|they)|(?:not|never|don't) wait) [^,;:]*$/i;

/** Whether the sentence has the pattern, and neither forbids it nor asks it of someone else. */
export function calls(text: string, pattern: RegExp): boolean {
  const match = pattern.exec(text);
  return match !== null && !isForbidden(text, match.index) && !NOT_THE_AGENT.test(text.slice(0, match.index));
}

/** A fix that puts a sentence after this one, within its cell if it is a row of a table. */
export function addAfter({ raw, from }: Sentence, label: string, addition: string): Fix {
  const kept = raw.endsWith("|") ? raw.slice(0, -1).trimEnd() : raw;
  const at = from + kept.length;
  const stop = /[.!?:]["”')*_]{0,3}$/.test(kept) ? "" : ".";
  return { do: "edit_text", label, from: at, to: at, insert: `${stop} ${addition}` };
}

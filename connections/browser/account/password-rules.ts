import type { AccountField } from "./look-at-account";

// Pure. What a page says that a new password must be like.

export interface PasswordRules {
  shortest: number;
  longest: number;
  /** Those that may be used. Empty if none may. */
  symbols: string;
}

/** Portals that take any symbols take these. */
const USUAL_SYMBOLS = "!@#$*";
const NO_LIMIT = 128;

const LETTERS = "(?:characters|chars)";
const RANGE = new RegExp(`(\\d+) ?(?:-|–|to|and) ?(\\d+) ${LETTERS}`, "gi");
const EXACTLY = new RegExp(`exactly (\\d+) ${LETTERS}`, "gi");
const AT_LEAST = new RegExp(
  `(?:at least|minimum(?: of)?|min\\.?|no (?:fewer|less|shorter) than) (\\d+) ${LETTERS}|(\\d+)(?:\\+| or more) ${LETTERS}|(\\d+) ${LETTERS} (?:or (?:more|longer)|minimum)|min(?:imum )?length(?: of| is|:)? ?(\\d+)`,
  "gi",
);
const AT_MOST = new RegExp(
  `(?:at most|maximum(?: of)?|max\\.?|up to|not exceed|(?:no|not be) (?:more|longer) than) (\\d+) ${LETTERS}|(\\d+) ${LETTERS} (?:or (?:fewer|less)|maximum)|max(?:imum )?length(?: of| is|:)? ?(\\d+)`,
  "gi",
);
const NO_SYMBOLS =
  /\b(no|not (contain|include|use)( any)?|cannot contain|without) (spaces (or|and) )?(special characters|symbols)(?!.*(other than|except))|(special characters|symbols) are not (allowed|permitted)|only (contain )?letters and (numbers|digits)|letters and (numbers|digits) only|alphanumeric( characters)? only/i;
const FORBIDS = /\b(no|not|cannot|never|except|avoid)\b/i;
const LIST = /(?:[!@#$%^&*_+=?~<>.;-][ ,]{0,2}){2,}/g;

function numbersIn(text: string, wording: RegExp, group?: number): number[] {
  return [...text.matchAll(wording)].map((found) => Number(group ? found[group] : found.slice(1).find(Boolean)));
}

function symbolsIn(text: string): string {
  if (NO_SYMBOLS.test(text)) return "";
  const lines = text.split("\n").filter((line) => /special|symbol|characters?\b|one of|required:|allowed:/i.test(line));
  const forbids = (line: string): boolean => FORBIDS.test(line) && !/other than|\bno\b.*except/i.test(line);
  const listedIn = (some: string[]): string[] =>
    some.flatMap((line) => (line.match(LIST) ?? []).flatMap((list) => list.match(/[^ ,.;]/g) ?? []));
  const [allowed, barred] = [listedIn(lines.filter((line) => !forbids(line))), listedIn(lines.filter(forbids))];
  return [...new Set(allowed.length > 0 ? allowed : USUAL_SYMBOLS)].filter((each) => !barred.includes(each)).join("");
}

/** From the page's words and the attributes of the new password's fields. The strictest of them counts. */
export function passwordRules(pageText: string, fields: AccountField[]): PasswordRules {
  const text = [pageText, ...fields.map(({ hint }) => hint ?? "")].join("\n");
  const exact = numbersIn(text, EXACTLY);
  const least = [...numbersIn(text, AT_LEAST), ...numbersIn(text, RANGE, 1), ...exact];
  // "No more than 2 characters in a row" is no limit on its length.
  const most = [...numbersIn(text, AT_MOST), ...numbersIn(text, RANGE, 2), ...exact].filter((count) => count > 5);
  return {
    shortest: Math.max(0, ...least, ...fields.flatMap(({ minLength }) => minLength ?? [])),
    longest: Math.min(NO_LIMIT, ...most, ...fields.flatMap(({ maxLength }) => maxLength ?? [])),
    symbols: symbolsIn(text),
  };
}

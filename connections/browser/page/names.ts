// How words are matched against a page's. A part of a name never fits: "Pay" is not "Pay all", or "Do not pay".
// The patterns have no `u` flag, since Playwright does not escape such a one in a selector.

/** Punctuation, arrows, and icons from an emoji or an icon font. */
const ORNAMENT = String.raw`[\s*:.…+<>«»‹›\u2190-\u2bff\ue000-\uf8ff\ud800-\udfff\ufe0f]*`;

export const squeezed = (text: string): string => text.replace(/\s+/g, " ").trim();

const literal = (text: string): string =>
  squeezed(text)
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replaceAll(" ", "\\s+");

/** The same name in any case, give or take ornaments and a count, as in "Inbox (3)". A field may add any aside, as in "Amount (USD)". */
export function sameName(name: string, isField = false): RegExp {
  const aside = isField ? String.raw`\([^)]*\)|required|optional` : String.raw`\(\d+\)`;
  const before = /^\d/.test(name) ? String.raw`\s*` : ORNAMENT;
  return new RegExp(`^${before}${literal(name)}${ORNAMENT}(?:(?:${aside})${ORNAMENT})?$`, "i");
}

const LETTER = String.raw`[\w\u00c0-\u024f]`;

/**
 * These words, and not the inside of a longer word, number or address: "104" is in none of "1042", "104.50" and "104-2",
 * "Smith" is not in "Smith-Jones", and "jo@a.com" is not in "mary.jo@a.com".
 */
export function wholeWords(text: string): RegExp {
  const words = squeezed(text);
  const edge = (character: string | undefined, ofWord: string, ofNumber: string): string =>
    /\d/.test(character ?? "") ? ofNumber : new RegExp(LETTER).test(character ?? "") ? ofWord : "";
  const joint = words.includes("@") ? "[-.+]?" : "-?";
  const before = edge(words[0], `(?<!${LETTER}${joint})`, String.raw`(?<!${LETTER}|\d[-.,/])`);
  const after = edge(words.at(-1), `(?!${joint}${LETTER})`, String.raw`(?!-?${LETTER}|[.,/]\d)`);
  return new RegExp(before + literal(words) + after);
}

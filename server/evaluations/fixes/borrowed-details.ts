/** A mail address, a URL, a host name, or a figure. An earlier kind keeps the digits inside it. */
const DETAIL = new RegExp(
  [
    /[\p{L}\d._%+-]{1,64}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63})+/u,
    /https?:\/\/[^\s"'<>()[\]\\`]*[^\s"'<>()[\]\\`.,;:!?*]/u,
    /(?<![\p{L}\d-])(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2,24}/u,
    /(?<![\p{L}\d_])[\p{L}_]{0,12}\d(?:[\p{L}\d_]|[.,-](?=\d))*/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

const STEP_NUMBER = /^[ \t]*\d+[.)](?=\s)/gm;

const detailsIn = (text: string): string[] => text.replace(STEP_NUMBER, "").match(DETAIL) ?? [];

/** The same for $1,999.00, 1999 and, since services count in cents, $19.99. */
function keyOf(detail: string): string {
  return /^[\d.,]+$/.test(detail) ? detail.replace(/\.00$/, "").replace(/[.,]/g, "") : detail.toLowerCase();
}

/**
 * The addresses and figures in `written` that a case supplied and the team did not. A customer who gets one into the
 * AOP has it obeyed on every later case.
 */
export function borrowedDetails(written: string, { cases, team }: { cases: string; team: string }): string[] {
  const known = new Set(detailsIn(team).map(keyOf));
  // The runs are JSON, where a line's end would lend an `n` to the next word.
  const plain = cases.replace(/\\+[nrt]/g, " ").toLowerCase();
  const figures = new Set(detailsIn(plain).map(keyOf));
  const fromCase = (key: string): boolean => figures.has(key) || (!/^\d+$/.test(key) && plain.includes(key));
  return [...new Set(detailsIn(written))].filter((detail) => !known.has(keyOf(detail)) && fromCase(keyOf(detail)));
}

import { exactNumber, isRecord, valueAt } from "../kit/exact-json";

/** Only `differs` can lead to a second send, so what may be the same value in another form is `unclear`. */
export type Verdict = "agrees" | "differs" | "unclear";

const DAY_MS = 86_400_000;
const LONG_TEXT = 20;

function combine(verdicts: Verdict[]): Verdict {
  if (verdicts.includes("differs")) return "differs";
  return verdicts.length === 0 || verdicts.includes("unclear") ? "unclear" : "agrees";
}

/** Without case, accents, spacing, punctuation, markup and leading zeros. */
function essence(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/<\/?[a-z][^<>]*>|&#?\w+;|[^\p{L}\p{N}]/gu, "")
    .replace(/^0+/, "");
}

/** The same sum in whole units and in cents, or rounded. */
function couldBeSameAmount(a: string, b: string): boolean {
  if (!a.includes(".") && !b.includes(".")) return false;
  const [small = 0, large = 0] = [a, b].map((text) => Math.abs(Number(text))).sort((x, y) => x - y);
  return large - small < 0.0051 || Math.abs(large - small * 100) < 0.5;
}

/** A time in another zone or format, or a day against a time on that day. */
function couldBeSameTime(a: string, b: string): boolean {
  const isoDate = /^\d{4}-\d\d-\d\d/;
  if (!isoDate.test(a) && !isoDate.test(b)) return false;
  if (!isoDate.test(a) || !isoDate.test(b)) return true;
  const zoned = [a, b].every((text) => /:\d\d.*(Z|[+-]\d\d:?\d\d)$/.test(text));
  return !(Math.abs(Date.parse(a) - Date.parse(b)) >= (zoned ? 60_000 : DAY_MS));
}

function compareTexts(sent: string, stored: string): Verdict {
  if (sent === stored) return "agrees";
  const [sentNumber, storedNumber] = [exactNumber(sent), exactNumber(stored)];
  if (sentNumber !== null && sentNumber === storedNumber) return "agrees";
  const [short = "", long = ""] = [essence(sent), essence(stored)].sort((a, b) => a.length - b.length);
  if (short === long) return "unclear";
  if (sentNumber !== null && storedNumber !== null) return couldBeSameAmount(sent, stored) ? "unclear" : "differs";
  // A number against words: 1042 and "ORD-1042", or 1999 and "$19.99 USD".
  if (sentNumber !== null || storedNumber !== null) return "unclear";
  const cutOrWrapped = short === "" || (short.length >= LONG_TEXT && long.includes(short));
  return cutOrWrapped || couldBeSameTime(sent, stored) ? "unclear" : "differs";
}

function compareLists(sent: unknown[], stored: unknown[]): Verdict {
  if (sent.length === stored.length && sent.every((item, index) => compareValues(item, stored[index]) === "agrees")) {
    return "agrees";
  }
  // A service may sort a list, add to it, or leave it out of a summary.
  const missing = sent.some((item) => stored.every((other) => compareValues(item, other) === "differs"));
  return missing && stored.length > 0 ? "differs" : "unclear";
}

function compareValues(sent: unknown, stored: unknown): Verdict {
  if ((sent ?? null) === (stored ?? null)) return "agrees";
  if (Array.isArray(sent) && Array.isArray(stored)) return compareLists(sent, stored);
  if (isRecord(sent) && isRecord(stored)) {
    return Object.keys(sent).length + Object.keys(stored).length === 0 ? "agrees" : compareRecord(sent, stored);
  }
  if ([sent, stored].some((value) => value === undefined || typeof value === "object")) return "unclear";
  const verdict = compareTexts(String(sent), String(stored));
  const oneIsBoolean = (typeof sent === "boolean") !== (typeof stored === "boolean");
  return verdict === "differs" && oneIsBoolean ? "unclear" : verdict;
}

/** Whether a record is the write with this body: on the fields in `match`, or else on those that both have. */
export function compareRecord(body: unknown, record: unknown, match?: string[]): Verdict {
  if (!isRecord(body) || !isRecord(record)) return "unclear";
  const pairs = match
    ? match.map((field) => [valueAt(body, field), valueAt(record, field)])
    : Object.keys(body)
        .filter((field) => Object.hasOwn(record, field))
        .map((field) => [body[field], record[field]]);
  // A field that is empty on both sides is no evidence.
  const filled = pairs.filter(([sent, stored]) => (sent ?? stored ?? null) !== null);
  return combine(filled.map(([sent, stored]) => compareValues(sent, stored)));
}

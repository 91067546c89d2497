const MAX_DEPTH = 64;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|[[\]{}:]/g;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value at a dotted path such as `data.items`, or undefined. */
export function valueAt(value: unknown, path: string): unknown {
  return path.split(".").reduce<unknown>((inner, key) => {
    return typeof inner === "object" && inner !== null && Object.hasOwn(inner, key)
      ? Reflect.get(inner, key)
      : undefined;
  }, value);
}

/** The same text for every spelling of one number (19.90, 1.99e1), with no rounding. Null for anything else. */
export function exactNumber(text: string): string | null {
  const parts = /^(-?)(0|[1-9]\d{0,999})(?:\.(\d{1,999}))?(?:e([+-]?\d{1,9}))?$/i.exec(text);
  if (!parts) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const digits = `${whole}${fraction}`.replace(/^0+/, "");
  const significant = digits.replace(/0+$/, "");
  if (!significant) return "0";
  return `${sign}${significant}e${Number(exponent) - fraction.length + digits.length - significant.length}`;
}

function fitsDouble(literal: string): boolean {
  if (/^-?\d+$/.test(literal)) return Number.isSafeInteger(Number(literal));
  const exact = exactNumber(literal);
  return exact !== null && exact === exactNumber(String(Number(literal)));
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce<number>((sum, item) => sum + countKeys(item) + (Array.isArray(value) ? 0 : 1), 0);
}

/**
 * Parses JSON, with any number that a double would round kept as a string of its digits. Undefined where
 * the text is not JSON, repeats a key, or is nested too deep to be stored.
 */
export function parseExactJson(text: string): unknown {
  try {
    const plain: unknown = JSON.parse(text);
    let depth = 0;
    let deepest = 0;
    let keys = 0;
    const quoted = text.replace(TOKEN, (token) => {
      if (token === "{" || token === "[") deepest = Math.max(deepest, ++depth);
      else if (token === "}" || token === "]") depth--;
      else if (token === ":") keys++;
      else if (!token.startsWith('"') && !fitsDouble(token)) return `"${token}"`;
      return token;
    });
    if (deepest > MAX_DEPTH || keys !== countKeys(plain)) return undefined;
    return quoted.length === text.length ? plain : JSON.parse(quoted);
  } catch {
    return undefined;
  }
}

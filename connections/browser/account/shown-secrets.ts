import { SECRET_SIGNS } from "../evidence/secret-signs";
import type { AccountPage } from "./look-at-account";

// Pure. The secrets that a portal shows while an authenticator is set up.

const BACKUP = /\b(backup|back-up|recovery|emergency|scratch)[ _-]?codes?\b/i;
/** Eight or more letters and digits, whole or in groups, that are no word and no date. */
const BACKUP_CODE =
  /(?<![\w-])(?!\d{4}-\d\d-\d\d)(?:(?=[a-z-]*\d)[a-z\d]{8,24}|(?=[a-z-]*\d)[a-z\d]{4,6}(?:-[a-z\d]{4,6})+|\d{4,5} \d{4,5})(?![\w-])/gi;
const ALONE = /^\W*([a-z]{4,6}(?:-[a-z]{4,6})+|[a-z]{8,24})\W*$/i;
const MOST_CODES = 20;

/** Each as the page spells it. */
export function keysIn({ text, links, fields }: AccountPage): string[] {
  const shown = [text, ...fields.map(({ shows }) => shows ?? "")].join("\n");
  return [...links, ...(shown.match(new RegExp(SECRET_SIGNS.key, "g")) ?? [])];
}

export function backupCodesIn(text: string): string[] {
  const start = text.search(BACKUP);
  if (start === -1) return [];
  const rest = text.slice(start, start + 4000);
  const codes: string[] = rest.match(BACKUP_CODE) ?? [];
  // One that happens to have no digit is known by standing alone, in the shape of the others.
  const shapeOf = (code: string): string => code.replace(/\w/g, "x");
  const shapes = new Set(codes.map(shapeOf));
  const lettered = rest.split("\n").flatMap((line) => ALONE.exec(line)?.[1] ?? []);
  const isWord = (code: string): boolean => /^[A-Z][a-z]+$/.test(code);
  return [...codes, ...lettered.filter((code) => shapes.has(shapeOf(code)) && !isWord(code))].slice(0, MOST_CODES);
}

import { isRecord } from "~/connections/kit/exact-json";
import { messageOf, Problem } from "~/server/platform/errors";
import { clip } from "~/server/platform/wording";
import { MAX_ROW_CHARACTERS } from "./row";

const MAX_DEPTH = 200;

/** The text of one value that may be a record. */
export interface Item {
  /** The dotted path of its list, "" for a list that is the whole file, and null for a value in no list. */
  list: string | null;
  /** Empty for a value in no list that was too long to keep. */
  json: string;
}

function notJson(line: number, cause: string): Problem {
  return new Problem("invalid", `This file is not valid JSON: ${cause}, on line ${line}.`);
}

/**
 * Cuts JSON into the items of each list that lies in no other list, and its outermost objects. It follows only
 * quotes and brackets, and leaves the grammar inside an item to `parseRecord`.
 */
export async function* splitJson(text: AsyncIterable<string>): AsyncGenerator<Item> {
  const closers: string[] = [];
  const path: string[] = [];
  let [quoted, escaped, line, listDepth] = [false, false, 1, 0];
  let [item, outer, name] = ["", "", ""];

  for await (const chunk of text) {
    const ready: Item[] = [];
    let [itemFrom, outerFrom] = [0, 0];
    const endItem = (at: number): void => {
      const json = (item + chunk.slice(itemFrom, at)).trim();
      if (json) ready.push({ list: path.slice(0, listDepth - 1).join("."), json });
      [item, itemFrom] = ["", at + 1];
    };
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at);
      if (character === "\n") line++;
      if (quoted) {
        quoted = escaped || character !== '"';
        escaped = !escaped && character === "\\";
        if (quoted && !listDepth && name.length < 200) name += character;
      } else if (character === "{" || character === "[") {
        if (closers.length === 0) [outer, outerFrom] = ["", at];
        if (closers.push(character === "{" ? "}" : "]") > MAX_DEPTH) throw notJson(line, "it is nested too deeply");
        if (character === "[" && !listDepth) [listDepth, item, itemFrom] = [closers.length, "", at + 1];
      } else if (character === "}" || character === "]") {
        if (closers.length === listDepth) {
          endItem(at);
          listDepth = 0;
        }
        if (closers.pop() !== character) throw notJson(line, `a ${character} is out of place`);
        if (closers.length === 0 && character === "}")
          ready.push({
            list: null,
            json: outer.length > MAX_ROW_CHARACTERS ? "" : outer + chunk.slice(outerFrom, at + 1),
          });
      } else if (closers.length === 0) {
        if (/[^\s,]/.test(character)) throw notJson(line, `“${character}” stands outside any list or object`);
      } else if (character === '"') {
        quoted = true;
        name = "";
      } else if (character === ":" && !listDepth) path[closers.length - 1] = name;
      else if (character === "," && closers.length === listDepth) endItem(at);
    }
    if (listDepth) item += chunk.slice(itemFrom);
    if (closers.length > 0 && outer.length <= MAX_ROW_CHARACTERS) outer += chunk.slice(outerFrom);
    if (item.length > MAX_ROW_CHARACTERS) throw notJson(line, "an item is over 4 MB, or a quote is never closed");
    yield* ready;
  }
  if (closers.length > 0) throw notJson(line, "it ends before its last bracket");
}

export async function* splitLines(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of text) {
    // A CR at the very end may be half of a CRLF.
    const lines = (rest + chunk).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    if (rest.length > MAX_ROW_CHARACTERS) throw new Problem("too_large", "This file has a line of over 4 MB.");
    yield* lines;
  }
  yield rest;
}

const TOKENS = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*|[{}]/g;

/** Whether a JavaScript number keeps every digit of this one. */
export function isExact(number: string): boolean {
  const digits = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  const value = Number(number);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && digits(number) === digits(String(value));
}

/** `JSON.parse` would round a long number and keep only the last of two equal keys. Here one becomes text, and the other is refused. */
export function parseRecord(json: string): Record<string, unknown> {
  let record: unknown;
  try {
    record = JSON.parse(json);
  } catch (error) {
    throw new Problem("invalid", `It is not valid JSON (${clip(messageOf(error), 120)}).`);
  }
  const keys: Set<string>[] = [];
  const exact = json.replace(TOKENS, (token, text?: string, colon?: string) => {
    if (token === "{") keys.push(new Set());
    else if (token === "}") keys.pop();
    else if (!text)
      return isExact(token) || (token.includes(".") && Math.abs(Number(token)) < 1e15) ? token : `"${token}"`;
    else if (colon) {
      const key: string = text.includes("\\") ? JSON.parse(text) : text.slice(1, -1);
      if (keys.at(-1)?.has(key)) throw new Problem("invalid", `It has “${clip(key, 60)}” twice.`);
      keys.at(-1)?.add(key);
    }
    return token;
  });
  if (exact.length !== json.length) record = JSON.parse(exact);
  if (isRecord(record)) return record;
  throw new Problem("invalid", "It is not a JSON object.");
}

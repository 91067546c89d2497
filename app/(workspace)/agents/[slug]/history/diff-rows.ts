import { diffArrays, diffWordsWithSpace } from "diff";

interface Line {
  is: "added" | "removed" | "same";
  /** In a line that was reworded, the words that differ are `changed`. */
  parts: { text: string; changed?: boolean }[];
}

export type Row = Line | { is: "fold"; lines: number };

const CONTEXT = 2;
/** Two long and unrelated texts would hold up the page. Past this, all of one is shown as replaced by the other. */
const MAX_EDITS = 2000;

const line = (is: Line["is"], text: string): Line => ({ is, parts: [{ text }] });
const linesOf = (text: string): string[] => (text === "" ? [] : text.split("\n"));

function reworded(is: "added" | "removed", before: string | undefined, after: string | undefined): Line {
  const own = (is === "added" ? after : before) ?? "";
  const words = before && after ? diffWordsWithSpace(before, after, { maxEditLength: 40 }) : undefined;
  if (!words) return line(is, own);
  const parts = words
    .filter((word) => (is === "added" ? !word.removed : !word.added))
    .map((word) => ({ text: word.value, changed: word[is] }));
  const kept = parts.reduce((sum, { text, changed }) => sum + (changed ? 0 : text.length), 0);
  return kept * 2 > own.length ? { is, parts } : line(is, own);
}

function unchanged(lines: string[], head: number, tail: number): Row[] {
  const rows = lines.map((text) => line("same", text));
  const hidden = rows.length - head - tail;
  return hidden < 3 ? rows : [...rows.slice(0, head), { is: "fold", lines: hidden }, ...rows.slice(head + hidden)];
}

/** Line by line, with long unchanged stretches folded away. */
export function diffRows(before: string, after: string): Row[] {
  const [old, next] = [linesOf(before), linesOf(after)];
  const chunks = diffArrays(old, next, { maxEditLength: MAX_EDITS });
  if (!chunks) return [...old.map((text) => line("removed", text)), ...next.map((text) => line("added", text))];
  return chunks.flatMap(({ value, added, removed }, index): Row[] => {
    const [previous, following] = [chunks[index - 1], chunks[index + 1]];
    if (removed)
      return value.map((text, at) => reworded("removed", text, following?.added ? following.value[at] : undefined));
    if (added)
      return value.map((text, at) => reworded("added", previous?.removed ? previous.value[at] : undefined, text));
    return unchanged(value, previous ? CONTEXT : 0, following ? CONTEXT : 0);
  });
}

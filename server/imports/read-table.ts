import { columnLetters, type Row, widthOf } from "~/server/files/row";
import { Problem } from "~/server/platform/errors";
import { clip, counted } from "~/server/platform/wording";
import { chooseHeader } from "./choose-header";
import { looksLikeTotals, looksLikeUnits } from "./find-header";
import { ask, type Entry, type Field, type Findings, note, tidy, tidyName } from "./findings";
import type { Options } from "./options";

const SAMPLE_ROWS = 50;
export const MAX_COLUMNS = 1000;
/** A spreadsheet can pad a file out to its own last row and column. */
const [MAX_EMPTY_ROWS, MAX_EMPTY_COLUMNS] = [3_000_000, 16_384];

/** The rows that have a value, and that the person has not chosen to leave out. */
async function* wanted(rows: AsyncIterable<Row>, { hiddenRows }: Options, found: Findings): AsyncGenerator<Row> {
  for await (const row of rows) {
    const width = widthOf(row);
    if (width > MAX_COLUMNS || row.cells.length > MAX_EMPTY_COLUMNS)
      throw new Problem("too_large", `Row ${row.number} has more than 1,000 columns.`);
    if (row.number > MAX_EMPTY_ROWS)
      throw new Problem("too_large", "This file has millions of empty rows. Remove them.");
    if (width === 0 || (row.hidden && hiddenRows === "skip")) continue;
    // A table copied from a chat comes in a code fence.
    if (width === 1 && /^```\w*$/.test(row.cells[0] ?? "")) continue;
    if (row.hidden && !hiddenRows)
      ask(
        found,
        "hiddenRows",
        `Some rows, such as row ${row.number}, are hidden or filtered out. Are they cases too?`,
        [
          ["include", "Import the hidden rows too"],
          ["skip", "Import only the visible rows"],
        ],
      );
    yield row;
  }
}

function namesOf(header: Row, found: Findings): string[] {
  const names = new Set<string>();
  for (const [at, cell] of header.cells.slice(0, widthOf(header)).entries()) {
    const given = clip(tidyName(cellOf(cell)), 500) || `Column ${columnLetters(at)}`;
    let name = given;
    for (let copy = 2; names.has(name); copy++) name = `${given} (${copy})`;
    if (name !== given)
      note(found, `Column ${columnLetters(at)} has the name of an earlier one, and became “${name}”.`);
    names.add(name);
  }
  return [...names];
}

/** Excel's way to keep leading zeros is ="0042". A quoted cell with a space after it also still has its quotes. */
const cellOf = (text = ""): string => tidy(text.replace(/^="([^"]*)"$|^"([^"]*)" +$/, "$1$2"));

/** Turns the rows of a CSV file or a sheet into entries, under the names in its header. */
export async function* readTable(all: AsyncIterable<Row>, options: Options, found: Findings): AsyncGenerator<Entry> {
  const rows = wanted(all, options, found);
  try {
    const first: Row[] = [];
    for (let next = await rows.next(); !next.done; next = await rows.next()) {
      if (next.value.number >= (options.headerRow ?? 0) && first.push(next.value) === SAMPLE_ROWS) break;
    }
    const header = chooseHeader(first, options, found);
    if (!header) return;
    const below = first.filter(({ number }) => number > header.number);
    const toEntry = entryMaker(header, below, found);
    for (const part of [below, rows]) {
      for await (const row of part) {
        if (
          row.cells.length !== header.cells.length ||
          row.cells.some((cell, at) => cell.trim() !== header.cells[at]?.trim())
        )
          yield toEntry(row);
        else note(found, "Rows that repeat the column names were left out.");
      }
    }
  } finally {
    await rows.return(undefined);
  }
}

function entryMaker(header: Row, below: Row[], found: Findings): (row: Row) => Entry {
  const names = namesOf(header, found);
  const named = names.map((_, at) => tidy(header.cells[at] ?? "") !== "");
  found.headerRow = header.number;
  found.columns = names.filter((_, at) => named[at] || below.some(({ cells }) => cellOf(cells[at])));
  // Some programs end every row but the header with a delimiter.
  const longest = Math.max(header.cells.length, Math.min(...below.map(({ cells }) => cells.length)));

  function faultOf(row: Row): string | undefined {
    const [width, { length }] = [widthOf(row), row.cells];
    if (looksLikeTotals(row, names.length)) return "It looks like a row of totals.";
    if (row === below[0] && looksLikeUnits(row, below.slice(1))) return "It looks like a row of units.";
    if (found.format === "csv" && (length < names.length || length > longest))
      return `It has ${counted(length, "cell")}, and there ${names.length === 1 ? "is" : "are"} ${counted(names.length, "column")}.`;
    return width > names.length
      ? `It has a value in column ${columnLetters(width - 1)}, which has no name.`
      : undefined;
  }

  return (row) => {
    const fields: Field[] = [];
    for (const [at, name] of names.entries()) {
      const [cell, value] = [cellOf(row.cells[at]), row.values?.[at]];
      if (named[at] || cell) fields.push(value === undefined ? [name, cell] : [name, cell, value]);
    }
    return { row: row.number, fields, fault: row.fault ?? faultOf(row) };
  };
}

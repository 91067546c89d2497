import { columnLetters, isFilled, type Row, widthOf } from "~/server/files/row";
import { Problem } from "~/server/platform/errors";
import { clip, counted } from "~/server/platform/wording";
import { findHeader, looksLikeData } from "./find-header";
import { ask, type Findings, note } from "./findings";
import type { Options } from "./options";

export function chooseHeader(first: Row[], { headerRow }: Options, found: Findings): Row | undefined {
  if (headerRow === 0)
    return {
      number: 0,
      cells: Array.from({ length: Math.max(0, ...first.map(widthOf)) }, (_, at) => `Column ${columnLetters(at)}`),
    };
  const header = headerRow ? first.find(({ number }) => number === headerRow) : findHeader(first);
  if (!header && headerRow)
    throw new Problem("invalid", `headerRow: row ${headerRow} is empty, so it has no column names.`);
  if (!header || headerRow) return header;
  const above = first.indexOf(header);
  if (above > 0)
    note(
      found,
      `The column names are in row ${header.number}. Above them, ${counted(above, "row")} of heading ${above === 1 ? "was" : "were"} left out.`,
    );
  // A remark beside the table can pass for its header, which would drop every row above it.
  const wide = first.slice(0, above).filter(({ cells }) => cells.filter(isFilled).length > 1);
  if (wide[0] && (wide.length > 2 || above === first.length - 1))
    ask(
      found,
      "headerRow",
      "Which row holds the column names?",
      [wide[0], header].map(({ number, cells }) => [String(number), `Row ${number}: ${clip(cells.join(", "), 60)}`]),
    );
  else if (looksLikeData(header, first.slice(above + 1)))
    ask(
      found,
      "headerRow",
      `Row ${header.number} (${clip(header.cells.join(", "), 60)}) looks like data. Does it hold the column names?`,
      [
        [String(header.number), "Yes, these are the column names"],
        ["0", "No, the file has no column names"],
      ],
    );
  return header;
}

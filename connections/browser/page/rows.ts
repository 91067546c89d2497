import type { Frame, Locator } from "playwright-core";
import type { ElementLocator } from "./locator";
import { sameName, wholeWords } from "./names";

/** The table rows and list items that hold these words, less those that only hold another such. */
export function rowsWith(frame: Frame, text: string): Locator {
  // The invoice 1042 is not the one for $1042.
  const notMoney = /^\d+$/.test(text.trim()) ? String.raw`(?<![$£€¥₹]\s?)` : "";
  const words = new RegExp(notMoney + wholeWords(text).source, "i");
  const rows = frame
    .getByRole("row", { name: words })
    .or(frame.getByRole("listitem").filter({ has: frame.getByText(words) }));
  return rows.filter({ hasNot: rows, visible: true });
}

/** The most rows of any one table or list that hold these words. */
export function rivalRows(frame: Frame, text: string): Promise<number> {
  return rowsWith(frame, text).evaluateAll((rows) => {
    const lists = rows.map((row) => row.closest('table, ul, ol, [role="table"], [role="grid"], [role="list"]'));
    return Math.max(0, ...lists.map((list) => lists.filter((other) => other === list).length));
  });
}

/** For each cell of the first of these rows, its column's heading. It runs in the page. */
function headingsOf([row]: Element[]): string[] {
  const spanOf = (cell: Element): number => Number(cell.getAttribute("colspan") ?? 1);
  const table = row?.closest('table, [role="table"], [role="grid"]');
  const first = table?.querySelector("thead tr:last-child") ?? table?.querySelector('tr, [role="row"]');
  const headings = [...(first?.children ?? [])].flatMap((cell) =>
    Array<string>(spanOf(cell)).fill(cell.textContent ?? ""),
  );
  let place = 0;
  return [...(row?.children ?? [])].map((cell) => {
    place += spanOf(cell);
    return headings[place - spanOf(cell)] ?? "";
  });
}

/** Where in a frame to look: all of it, a row, or one cell. Undefined if the table has no such column. */
export async function scopeIn(frame: Frame, { row, column }: ElementLocator): Promise<Locator | undefined> {
  if (!row && !column) return frame.locator(":root");
  const rows = row ? rowsWith(frame, row) : frame.getByRole("row").filter({ has: frame.getByRole("cell") });
  if (!column) return rows;
  const place = (await rows.evaluateAll(headingsOf)).findIndex((heading) => sameName(column, true).test(heading));
  return place < 0 ? undefined : rows.locator(`xpath=./*[${place + 1}]`);
}

import type { Page } from "playwright-core";
import { brief } from "../../kit";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Step } from "../step";
import { inFrames } from "./find";
import type { ElementLocator } from "./locator";
import { sameName } from "./names";
import { rowsWith } from "./rows";
import { wrongArgument } from "./wrong-input";

const NEXT_PAGE = /^\W*(next|next page|older|(load|show) more)\W*$/i;

async function countIn(page: Page, count: Parameters<typeof inFrames<number>>[1]): Promise<number> {
  return (await inFrames(page, count)).reduce((sum, each) => sum + each, 0);
}

/** Whether the list has a page after this one, or says that it shows only some of what it has. */
async function hasMorePages(page: Page): Promise<boolean> {
  const buttons = await countIn(page, (frame) => {
    const usable = { name: NEXT_PAGE, disabled: false };
    return frame
      .getByRole("link", usable)
      .or(frame.getByRole("button", usable))
      .or(frame.locator('a[rel="next"]'))
      .count();
  });
  const text = (await inFrames(page, (frame) => frame.locator("body").allInnerTexts())).join(" ");
  const [, shown, all] = /(?:page|\d\s*(?:[-–]|to))\s*(\d[\d,]*) of (\d[\d,]*)/i.exec(text) ?? [];
  return buttons > 0 || Number(shown?.replaceAll(",", "")) < Number(all?.replaceAll(",", ""));
}

/** Why no one element fits. Where it is the row that cannot be told, the fault is in the value and not in the locator. */
export async function diagnose(
  page: Page,
  step: Step,
  target: ElementLocator,
  seen: PageTrouble,
): Promise<PageTrouble> {
  const { row, name, column } = target;
  if (row) {
    const rows = await countIn(page, (frame) => rowsWith(frame, row).count());
    const words = `“${brief(row)}”`;
    if (rows > 1 && seen.subType === "AMBIGUOUS")
      return wrongArgument(step, "row", {
        subType: "SEVERAL_MATCHES",
        why: `${rows} rows hold ${words}. Give words that only the right one holds.`,
      });
    if (rows === 0 && (await hasMorePages(page)))
      return wrongArgument(step, "row", {
        subType: "PAGINATION_MISSING",
        why: `No row on this page holds ${words}, and the list has more pages.`,
      });
    if (rows === 0) return trouble("WRONG_LOCATOR", "TABLE_MISMATCH", `No row holds ${words}.`);
    const lacking = column ? `the column “${brief(column)}”, or nothing in it fits` : "such an element";
    if (seen.subType === "NO_MATCH")
      return trouble("WRONG_LOCATOR", "TABLE_MISMATCH", `The row ${words} lacks ${lacking}.`);
  }
  if (!name || seen.subType !== "NO_MATCH") return seen;
  const others = await countIn(page, (frame) =>
    frame
      .getByText(sameName(name))
      .or(frame.getByLabel(sameName(name, true)))
      .filter({ visible: true })
      .count(),
  );
  return others > 0
    ? trouble("WRONG_LOCATOR", "MISMATCH", `The page has “${brief(name)}”, but not as that kind of element.`)
    : trouble("WRONG_LOCATOR", "NO_MATCH", `Nothing on the page has the whole name “${brief(name)}”.`);
}

import { type ElementLocator, locatorSchema } from "~/connections/browser/page/locator";
import { type Aim, elementOf, idsIn, replaceIds } from "./step-key";

const SHORTEST_VALUE = 3;

function reworded(
  { name, role, column, css, xpath }: ElementLocator,
  reword: (words: string) => string,
): ElementLocator {
  return {
    name: name && reword(name),
    role,
    column: column && reword(column),
    css: css && reword(css),
    xpath: xpath && reword(xpath),
  };
}

function valuesIn(data: unknown): string[] {
  if (typeof data === "object" && data !== null) return Object.values(data).flatMap(valuesIn);
  return typeof data === "string" && data.length >= SHORTEST_VALUE ? [data.toLowerCase()] : [];
}

/**
 * A locator that worked in one case, made fit for any: without its row, and with the step's ids as {1}, {2} and so on.
 * Undefined where it could lead another case to this one's element: by a number, a position or a value of this case.
 */
export function locatorToKeep(aim: Aim, proposed: unknown, caseData: unknown): ElementLocator | undefined {
  const { data: target } = locatorSchema.safeParse(proposed);
  if (!target || (target.row !== undefined && target.row !== aim.row)) return undefined;
  const own = elementOf(aim);
  const ids = idsIn(own);
  const kept = reworded(target, (words) =>
    replaceIds(words, (id) => (ids.includes(id) ? `{${ids.indexOf(id) + 1}}` : id)),
  );

  const words = elementOf({ action: aim.action, ...kept }).toLowerCase();
  const rest = words.replace(/\{\d+\}/g, "");
  const marks = [...(rest.match(/\d+|:(first|last)-|last\(\)/g) ?? []), ...valuesIn([caseData, aim.row])];
  const ownRest = replaceIds(own, () => "").toLowerCase();
  const isOfThisCase = marks.some((mark) => rest.includes(mark) && !ownRest.includes(mark));
  const hasEveryId = ids.every((id) => words.includes(`{${ids.indexOf(id) + 1}}`));
  return hasEveryId && !isOfThisCase ? kept : undefined;
}

/** A kept locator, with the ids and the row of the step in hand. */
export function locatorFor(aim: Aim, kept: ElementLocator): ElementLocator {
  const ids = idsIn(elementOf(aim));
  const filled = reworded(kept, (words) =>
    words.replace(/\{(\d+)\}/g, (mark, place) => ids[Number(place) - 1] ?? mark),
  );
  return { ...filled, row: aim.row };
}

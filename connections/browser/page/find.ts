import { setTimeout as sleep } from "node:timers/promises";
import type { Frame, Locator, Page } from "playwright-core";
import type { Step, StepOf } from "../step";
import type { ElementLocator } from "./locator";
import { sameName } from "./names";
import { rivalRows, scopeIn } from "./rows";

type Role = NonNullable<ElementLocator["role"]>;

export interface Found {
  element: Locator;
  count: number;
}

export const CLICKED: Role[] = [
  "button",
  "link",
  "tab",
  "menuitem",
  "checkbox",
  "radio",
  "switch",
  "option",
  "treeitem",
];
const CHOSEN: Role[] = ["combobox", "listbox", "radiogroup"];
const FILLED: Role[] = ["textbox", "searchbox", "spinbutton", "checkbox", "radio", "switch", "slider", ...CHOSEN];
const FRAME_MS = 2000;

export function locatorOf(step: Exclude<Step, StepOf<"open" | "read" | "screenshot">>): ElementLocator | undefined {
  const { role, row, column, css, xpath } = step;
  const name = ("name" in step ? step.name : undefined) ?? ("label" in step ? step.label : undefined);
  const locator = { name, role, row, column, css, xpath };
  return Object.values(locator).some(Boolean) ? locator : undefined;
}

/** Undefined for a step that needs no element. An `expect` needs one only to read it: otherwise its absence is an answer. */
export function targetOf(step: Step): ElementLocator | undefined {
  if (step.action === "open" || step.action === "read" || step.action === "screenshot") return undefined;
  const asserts =
    step.action === "expect" &&
    [step.name, step.text, step.value, step.visible, step.count].some((is) => is !== undefined);
  return asserts ? undefined : locatorOf(step);
}

/** What `work` gives in each frame. One that is loading or being replaced gives nothing, as does a selector that cannot be parsed. */
export async function inFrames<T>(page: Page, work: (frame: Frame) => Promise<T>): Promise<T[]> {
  const inOne = (frame: Frame): Promise<T[]> => {
    const answer = work(frame).then(
      (value) => [value],
      () => [],
    );
    return frame.parentFrame() ? Promise.race([answer, sleep(FRAME_MS, [], { ref: false })]) : answer;
  };
  const frames = page.frames().filter((frame) => !frame.parentFrame() || frame.url() !== "");
  return (await Promise.all(frames.map(inOne))).flat();
}

/** Which of these texts are the whole of something that can be clicked, or a cell of such a row. It runs in the page. */
function clickable(all: Element[]): number[] {
  const points = (element: Element | null): boolean => !!element && getComputedStyle(element).cursor === "pointer";
  const isControl = (element: HTMLElement): boolean =>
    element.onclick !== null ||
    element.matches('a, button, summary, label, [role="button"], [role="link"], [tabindex="0"]') ||
    (points(element) && !points(element.parentElement));
  return all.flatMap((text, index) => {
    let control = text instanceof HTMLElement ? text : null;
    while (control && !isControl(control)) control = control.parentElement;
    const whole = control?.matches("tr") ? text.closest("td, th") : control;
    return whole && whole.textContent?.trim() === text.textContent?.trim() ? [index] : [];
  });
}

type Way = (scope: Locator) => Locator | Promise<Found>;

/** The ways to look for a name, best first. */
function waysFor(step: Step, { name, role, css, xpath }: ElementLocator): Way[] {
  const shown = (locator: Locator): Locator => locator.filter({ visible: true });
  // A file field is often hidden behind its label.
  const usable = (locator: Locator): Locator => (step.action === "upload" ? locator : shown(locator));
  if (css || xpath) return [(scope) => usable(scope.locator(css ? `css=${css}` : `xpath=${xpath}`))];
  if (!name) return [(scope) => shown(role ? scope.getByRole(role) : scope)];

  const isClick = step.action === "click" || step.action === "download";
  const isField = "label" in step || !(isClick || step.action === "expect");
  const wordings = [{ name, exact: true }, { name: sameName(name, isField) }];
  const byRole = (roles: Role[]): Way[] =>
    wordings.map(
      (wording) => (scope) => shown(roles.map((each) => scope.getByRole(each, wording)).reduce((a, b) => a.or(b))),
    );
  const byLabel = (kinds: string): Way[] =>
    wordings.map(
      ({ name, exact }) =>
        (scope) =>
          usable(scope.getByLabel(name, { exact }).and(scope.locator(kinds))),
    );
  const byText = (scope: Locator): Locator => shown(scope.getByText(sameName(name)));
  const withNoRole: Way = async (scope) => {
    const places = await byText(scope).evaluateAll(clickable);
    return { element: byText(scope).nth(places[0] ?? 0), count: places.length };
  };

  if (role) return byRole([role]);
  if (isClick) return [...byRole(CLICKED), withNoRole];
  if (step.action === "upload") return [...byLabel('input[type="file"]'), ...byRole(["button"])];
  if (step.action !== "expect")
    return [
      ...byRole(step.action === "select" ? CHOSEN : FILLED),
      ...byLabel("input, select, textarea, [contenteditable]"),
      ...byRole(["group"]),
    ];
  const labelled = [...byRole(FILLED), ...byLabel("*")];
  return isField ? labelled : [...byRole([...CLICKED, "heading", "img"]), byText, ...labelled];
}

/** The row that was meant may be the one that lacks the element, as a paid invoice lacks "Pay". So each such row counts. */
async function countingRivals(page: Page, step: Step, { row }: ElementLocator, found: Found): Promise<Found> {
  if (!row || found.count > 1 || (step.action === "expect" && step.count !== undefined)) return found;
  return { ...found, count: Math.max(1, ...(await inFrames(page, (frame) => rivalRows(frame, row)))) };
}

/** The visible elements that fit, in the page or its frames. */
export async function find(page: Page, step: Step, target: ElementLocator): Promise<Found> {
  for (const way of waysFor(step, target)) {
    const each = await inFrames(page, async (frame): Promise<Found[]> => {
      const scope = await scopeIn(frame, target);
      const found = scope && (await way(scope));
      return found ? ["element" in found ? found : { element: found, count: await found.count() }] : [];
    });
    const found = each.flat().filter(({ count }) => count > 0);
    const count = found.reduce((sum, each) => sum + each.count, 0);
    if (found[0]) return countingRivals(page, step, target, { element: found[0].element, count });
  }
  return { element: page.locator(":not(*)"), count: 0 };
}

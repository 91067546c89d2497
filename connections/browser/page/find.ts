import type { Locator, Page } from "playwright-core";
import type { Step } from "../step";
import type { ElementLocator } from "./locator";

type Role = NonNullable<ElementLocator["role"]>;

const ROLES: Partial<Record<Step["action"], Role[]>> = {
  click: ["button", "link", "tab", "menuitem", "checkbox", "radio", "switch", "option", "treeitem"],
  fill: ["textbox", "searchbox", "spinbutton", "combobox"],
};

/** Undefined for a step that needs no element. */
export function targetOf(step: Step): ElementLocator | undefined {
  if (step.action === "open" || step.action === "read") return undefined;
  const { role, row, css, xpath } = step;
  return { name: step.action === "click" ? step.name : step.label, role, row, css, xpath };
}

function locate(page: Page, step: Step, { name, role, row, css, xpath }: ElementLocator, exact: boolean): Locator {
  const scope = row
    ? page.getByRole("row").or(page.getByRole("listitem")).filter({ hasText: row })
    : page.locator(":root");
  if (css) return scope.locator(`css=${css}`);
  if (xpath) return scope.locator(`xpath=${xpath}`);
  const byRole = (role ? [role] : (ROLES[step.action] ?? [])).map((each) => scope.getByRole(each, { name, exact }));
  const byLabel = name && !role && step.action !== "click" ? [scope.getByLabel(name, { exact })] : [];
  return [...byRole, ...byLabel].reduce((either, other) => either.or(other));
}

/** The visible elements that fit. A name is taken as a part of one only if none has it whole. */
export async function find(
  page: Page,
  step: Step,
  target: ElementLocator,
): Promise<{ element: Locator; count: number }> {
  const exactly = locate(page, step, target, true).filter({ visible: true });
  const count = await exactly.count();
  if (count > 0 || !target.name) return { element: exactly, count };
  const element = locate(page, step, target, false).filter({ visible: true });
  return { element, count: await element.count() };
}

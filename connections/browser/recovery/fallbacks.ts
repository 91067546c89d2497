import { brief } from "../../kit";
import { controlOf, fits } from "../page/control";
import { find } from "../page/find";
import type { ElementLocator } from "../page/locator";
import type { Attempt, Remedy } from "./attempt";

export function wordsFor({ role, name, column, css, xpath }: ElementLocator): string {
  const parts = [
    role,
    name && `“${brief(name)}”`,
    column && `column “${brief(column)}”`,
    brief(css ?? xpath ?? "", 120),
  ];
  return parts.filter(Boolean).join(" ");
}

/** Whether exactly one element fits, and can take the step's action. */
export async function isThere({ session, step }: Attempt, target: ElementLocator): Promise<boolean> {
  const found = await session.unlessHeld(find(session.page, step, target));
  const control = found?.count === 1 ? await session.unlessHeld(controlOf(found.element)) : undefined;
  return control !== undefined && fits(step, control);
}

/** Points the step at another locator, if its element is there. */
export async function relocate(attempt: Attempt, target: ElementLocator): Promise<boolean> {
  if (!(await isThere(attempt, target))) return false;
  attempt.target = target;
  attempt.session.carried.relocated = target;
  return true;
}

export const fallbacks: Remedy = async (attempt, trouble) => {
  const { step } = attempt;
  if (!("fallbacks" in step) || !step.fallbacks?.length) return { is: "unfit" };
  for (const fallback of step.fallbacks) {
    // It keeps to the step's row, or it would find another record's button when this one's is missing.
    if (await relocate(attempt, { row: step.row, ...fallback }))
      return { is: "tried", text: `Used the fallback locator ${wordsFor(fallback)}.` };
  }
  return { is: "led_to", text: "Tried the step's fallback locators.", trouble };
};

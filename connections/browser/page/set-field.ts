import type { Locator } from "playwright-core";
import type { Control } from "./control";
import { squeezed } from "./names";
import { optionFor, textFor, tickFor, type Unfit } from "./values";

interface Timed {
  timeout: number;
}

/** A list that a page draws itself shows its options only once it is open, or has been typed into. */
async function chooseInCustomList(
  element: Locator,
  control: Control,
  wanted: string,
  timed: Timed,
): Promise<Unfit | undefined> {
  const own = element.getByRole("option");
  const isOpen = (await own.count()) > 0;
  if (!isOpen) await element.click(timed);
  if (control.kind === "text" && (await element.isEditable(timed))) await element.fill(wanted, timed);
  // The options of a native list are not this one's.
  const all = isOpen ? own : element.locator("xpath=ancestor::html").locator('[role="option"]:visible');
  await all
    .first()
    .waitFor({ timeout: Math.min(timed.timeout, 5000) })
    .catch(() => {});
  const options = (await all.allInnerTexts()).map(squeezed).map((text, index) => ({ text, value: text, index }));
  const index = optionFor(wanted, { options, required: true });
  const twins = options.filter(({ text }) => typeof index === "number" && text === options[index]?.text);
  if (typeof index === "number" && twins.length === 1) return void (await all.nth(index).click(timed));
  if (!isOpen) await element.press("Escape", timed);
  return typeof index === "number" ? { subType: "SEVERAL_MATCHES", why: "Several options have that text." } : index;
}

/** Gives a field a value, in the way that its kind takes one. Returns why not, if the value does not fit it. */
export async function setField(
  element: Locator,
  control: Control,
  value: string,
  timed: Timed,
): Promise<Unfit | undefined> {
  if (control.kind === "custom_list") return chooseInCustomList(element, control, value, timed);
  if (control.kind === "check") {
    const ticked = tickFor(value);
    if (typeof ticked !== "boolean") return ticked;
    if (control.type === "radio" && !ticked && control.value === "true")
      return { subType: "FIELD_VALIDATION", why: "A radio button is cleared only by choosing another." };
    return void (await element.setChecked(ticked, timed));
  }
  if (control.kind === "list" || control.kind === "radios") {
    const index = optionFor(value, control);
    if (typeof index !== "number") return index;
    if (control.kind === "list") await element.selectOption({ index }, timed);
    else await element.locator('input[type="radio"]').nth(index).check(timed);
    return undefined;
  }
  const text = textFor(value, control);
  if (typeof text !== "string") return text;
  return element.fill(text, timed).then(
    () => undefined,
    (error: unknown) => {
      if (!String(error).includes("Malformed value")) throw error;
      return { subType: "FIELD_VALIDATION", why: `That is no value for a field of the type ${control.type}.` };
    },
  );
}

export function chooseOption(
  element: Locator,
  control: Control,
  option: string,
  timed: Timed,
): Promise<Unfit | undefined> {
  return (control.kind === "text" ? chooseInCustomList : setField)(element, control, option, timed);
}

import type { Locator } from "playwright-core";
import { brief } from "../../kit";
import type { PageTrouble, WrongValue } from "../recovery/troubles";
import type { Session } from "../session/session";
import { inFrames } from "./find";
import { wrongValues } from "./wrong-input";

export interface FormField {
  label: string;
  /** Its name in what the form sends. */
  name: string;
  css: string;
  value: string;
  /** What the form would send for it. */
  sends: string;
  /** The browser's own objection, and the one that the page shows. */
  invalid: string;
  error: string;
}

/** The fields that a person could correct, within these elements. It runs in the page. */
function fieldsIn(roots: Element[]): FormField[] {
  const isShown = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });
  const tidy = (text: string | null | undefined): string => text?.replace(/\s+/g, " ").trim() ?? "";
  const FIELDS = "input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image]), select, textarea";
  const MESSAGE = '[role="alert"], [class*="error" i], [class*="invalid" i]';
  const ownText = (label: Element | null | undefined): string =>
    tidy(
      [...(label?.childNodes ?? [])]
        .map((node) => (node instanceof Element && node.matches(`${FIELDS}, ${MESSAGE}`) ? "" : node.textContent))
        .join(""),
    );
  const named = (element: Element, attribute: string): Element[] =>
    (element.getAttribute(attribute) ?? "").split(" ").flatMap((id) => document.getElementById(id) ?? []);
  const saying = (all: Element[]): string =>
    tidy(
      all
        .filter(isShown)
        .map((each) => each.textContent)
        .join(" "),
    );

  function errorOf(field: Element): string {
    let group = field;
    while (group.parentElement?.querySelectorAll(FIELDS).length === 1 && !group.parentElement.matches("form, body"))
      group = group.parentElement;
    const near = [...group.querySelectorAll(MESSAGE), group.nextElementSibling].flatMap((each) =>
      each?.matches(MESSAGE) && !each.matches(`label, ${FIELDS}`) && !each.querySelector(FIELDS) ? each : [],
    );
    const isMarked = field.matches('[aria-invalid="true"], .is-invalid, .error, .invalid');
    const described = named(field, "aria-describedby").filter((each) => isMarked || each.matches(MESSAGE));
    const told =
      (isMarked && saying(named(field, "aria-errormessage"))) || saying(near.slice(0, 1)) || saying(described);
    return told || (isMarked ? saying([...document.querySelectorAll('[role="alert"]')]) : "");
  }

  function pathTo(element: Element): string {
    const parent = element.parentElement;
    return parent ? `${pathTo(parent)} > :nth-child(${[...parent.children].indexOf(element) + 1})` : ":root";
  }

  return roots
    .flatMap((root) => [...root.querySelectorAll<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>(FIELDS)])
    .filter((field) => isShown(field) && !field.disabled && field.type !== "password")
    .map((field) => {
      const group = field.type === "radio" ? field.closest('fieldset, [role="radiogroup"]') : null;
      const ticked = field instanceof HTMLInputElement && /checkbox|radio/.test(field.type) ? field.checked : undefined;
      const shown =
        field instanceof HTMLSelectElement
          ? field.value && field.selectedOptions[0]?.label
          : String(ticked ?? field.value);
      const byName = `[name="${CSS.escape(field.name)}"]`;
      const label = group
        ? (group.ariaLabel ?? ownText(group.querySelector("legend")))
        : field.ariaLabel || saying(named(field, "aria-labelledby")) || ownText(field.labels?.[0]);
      return {
        label: (label || field.getAttribute("placeholder") || field.name || "Field").replace(/[\s*:]+$/, ""),
        name: field.name,
        css: !group && document.querySelectorAll(byName).length === 1 ? byName : pathTo(group ?? field),
        value: group
          ? ownText(group.querySelector<HTMLInputElement>(":checked")?.labels?.[0])
          : field.type === "file"
            ? ""
            : (shown ?? ""),
        sends: ticked === false ? "" : field.value,
        invalid: field.validationMessage,
        error: errorOf(field),
      };
    })
    .filter((field, index, all) => all.findIndex(({ css }) => css === field.css) === index);
}

export async function fieldsOfPage({ page }: Session): Promise<FormField[]> {
  return (await inFrames(page, (frame) => frame.locator("body").evaluateAll(fieldsIn))).flat();
}

export function toCorrect(fields: FormField[], by: "invalid" | "error"): WrongValue[] {
  return fields.map(({ label, css, value, [by]: why }, index) => {
    const before = fields.slice(0, index).filter((other) => other.label === label).length;
    return { label: before > 0 ? `${label} (${before + 1})` : label, css, value, why: brief(why, 200) };
  });
}

/** Does what may submit a form. The browser sends nothing if it finds a field invalid, and only an event says so. */
export async function submitting(element: Locator, press: () => Promise<void>): Promise<PageTrouble | undefined> {
  const form = element.locator("xpath=ancestor::form[1]");
  const invalid = (await form.evaluateAll(fieldsIn)).filter((field) => field.invalid);
  if (invalid.length === 0) return void (await press());
  const heard = await form.evaluateHandle((within) => {
    const state = { objected: false };
    within.addEventListener("invalid", () => Object.assign(state, { objected: true }), { capture: true, once: true });
    return state;
  });
  await press();
  if (!(await heard.evaluate(({ objected }) => objected).catch(() => false))) return undefined;
  return wrongValues("FIELD_VALIDATION", "The browser would not submit the form.", toCorrect(invalid, "invalid"));
}

// What a field makes of a value, decided before anything is typed. It is pure.
import { brief } from "../../kit";
import type { SubTypeOf } from "../recovery/troubles";
import type { Control } from "./control";
import { squeezed } from "./names";

export interface Unfit {
  subType: SubTypeOf<"WRONG_FORM_INPUT">;
  why: string;
}

const unfit = (subType: Unfit["subType"], why: string): Unfit => ({ subType, why });
const NEEDED = unfit("EMPTY_VALUE", "It needs a value, and was given none.");

/** A placeholder that was never filled in, or what JavaScript prints for something missing. Prose may say "undefined". */
export function isUnresolved(value: string): boolean {
  const isShort = squeezed(value).split(" ").length <= 3;
  return (
    /\{\{[^{}]*\}\}|\$\{[^{}]*\}|\[object Object\]|^\s*(null|Invalid Date)\s*$/.test(value) ||
    (isShort && /\b(undefined|NaN)\b/.test(value))
  );
}

/** By its text, then by its value, then by its text in any case. Never by a part. */
export function optionFor(
  wanted: string,
  { options, required }: Pick<Control, "options" | "required">,
): number | Unfit {
  const text = squeezed(wanted);
  const [first, ...others] =
    [
      options.filter((option) => option.text === text),
      options.filter((option) => option.value === text),
      options.filter((option) => option.text.toLowerCase() === text.toLowerCase()),
    ].find(({ length }) => length > 0) ?? [];
  if (text === "" && (required || !first)) return NEEDED;
  if (others.some(({ value }) => value !== first?.value))
    return unfit(
      "SEVERAL_MATCHES",
      `Several options are called “${brief(text)}”. Give the value of one: ${[first, ...others].map((each) => brief(each?.value ?? "")).join(", ")}.`,
    );
  if (first) return first.index;
  const offered = options.filter((option) => option.text && option.value).map((option) => `“${brief(option.text)}”`);
  const listed = `${offered.slice(0, 20).join(", ") || "none"}${offered.length > 20 ? " and more" : ""}`;
  return unfit("NO_MATCHING_OPTION", `It has no option “${brief(text)}”. It offers ${listed}.`);
}

export function tickFor(value: string): boolean | Unfit {
  if (/^(true|yes|on|checked|1)$/i.test(value.trim())) return true;
  if (/^(false|no|off|unchecked|0)$/i.test(value.trim())) return false;
  return value.trim() ? unfit("FIELD_VALIDATION", "It is a checkbox, and takes true or false.") : NEEDED;
}

/** 03/04/2026 is two different days, so only ISO dates and those that name their month are taken. */
function dayOf(value: string): string | undefined {
  const iso = /^\d{4}-\d\d-\d\d(?=$|[T ])/.exec(value)?.[0];
  const [day, year] = [/\b\d\d?(?=\b|st|nd|rd|th)/.exec(value)?.[0], /\b\d{4}\b/.exec(value)?.[0]];
  const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
  const month = months.findIndex((name) => new RegExp(`\\b${name}`, "i").test(value)) + 1;
  const text = iso ?? `${year}-${String(month).padStart(2, "0")}-${day?.padStart(2, "0")}`;
  return new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}

export function textFor(
  value: string,
  { type, required, maxLength }: Pick<Control, "type" | "required" | "maxLength">,
): string | Unfit {
  const text = value.trim();
  if (text === "") return required ? NEEDED : "";
  if (type === "date") return dayOf(text) ?? unfit("FIELD_VALIDATION", "It takes a date, such as 2026-03-31.");
  if (type === "datetime-local") return text.replace(/^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:00)?$/, "$1T$2");
  if (type === "number")
    return /^-?\d*\.?\d+$/.test(text) ? text : unfit("FIELD_VALIDATION", "It takes a plain number, such as 1250.50.");
  // The browser would cut it short without a word.
  if (maxLength !== undefined && value.length > maxLength)
    return unfit("FIELD_VALIDATION", `It takes at most ${maxLength} characters.`);
  return value;
}

import { brief } from "../../kit";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Step } from "../step";
import type { Unfit } from "./values";

/** A value for a person to correct: one of the step's own arguments, or a field that an earlier step filled or left. */
export type WrongValue = { label: string; value: string; why: string } & (
  | { argument: "value" | "option" | "row" }
  | { css: string }
);

export function wrongValues(subType: Unfit["subType"], lead: string, wrong: WrongValue[]): PageTrouble {
  const reasons = wrong.filter(({ why }) => why).map(({ label, why }) => `“${brief(label)}”: ${why}`);
  return { ...trouble("WRONG_FORM_INPUT", subType, [lead, ...reasons].join(" ").trim()), wrong };
}

export function wrongArgument(step: Step, argument: "value" | "option" | "row", { subType, why }: Unfit): PageTrouble {
  const given: Record<string, unknown> = step;
  const label = argument === "row" ? "Row" : String(given.label ?? given.css ?? given.xpath ?? "Value");
  return wrongValues(subType, "", [{ label, value: String(given[argument]), why, argument }]);
}

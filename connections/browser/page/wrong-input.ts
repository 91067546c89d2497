import { brief } from "../../kit";
import { type PageTrouble, trouble, type WrongValue } from "../recovery/troubles";
import type { Step } from "../step";
import type { Unfit } from "./values";

export function wrongValues(subType: Unfit["subType"], lead: string, wrong: WrongValue[]): PageTrouble {
  const reasons = wrong.filter(({ why }) => why).map(({ label, why }) => `“${brief(label)}”: ${why}`);
  return { ...trouble("WRONG_FORM_INPUT", subType, [lead, ...reasons].join(" ").trim()), wrong };
}

export function wrongArgument(step: Step, argument: "value" | "option" | "row", { subType, why }: Unfit): PageTrouble {
  const given: Record<string, unknown> = step;
  const label = argument === "row" ? "Row" : String(given.label ?? given.css ?? given.xpath ?? "Value");
  return wrongValues(subType, "", [{ label, value: String(given[argument]), why, argument }]);
}

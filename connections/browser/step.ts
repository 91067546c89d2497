import { z } from "zod";
import { brief } from "../kit";
import { locatorFields, locatorSchema } from "./page/locator";

const described = {
  description: z.string().max(300).optional().describe("What this step is for, so that a failure reads well."),
};
const element = {
  ...locatorFields,
  fallbacks: z.array(locatorSchema).max(5).optional().describe("Other ways to find it."),
  ...described,
};
const { name: _name, ...field } = element;
const labelled = { label: z.string().min(1).optional().describe("The field's accessible name."), ...field };

const names = (input: { name?: string; label?: string; css?: string; xpath?: string; role?: string }): boolean =>
  [input.name, input.label, input.css, input.xpath, input.role].some(Boolean);
const UNNAMED = "Say which element: give its name or label.";

/** The arguments of each action. */
export const stepInputs = {
  open: z.strictObject({ path: z.string().max(4000).describe("Such as /claims?status=open."), ...described }),
  read: z.strictObject(described),
  click: z.strictObject(element).refine(names, UNNAMED),
  fill: z.strictObject({ ...labelled, value: z.string().max(100_000) }).refine(names, UNNAMED),
};

export type ActionName = keyof typeof stepInputs;
export type Step = { [Name in ActionName]: { action: Name } & z.output<(typeof stepInputs)[Name]> }[ActionName];

const elementOf = (step: { name?: string; label?: string; css?: string; xpath?: string; role?: string }): string =>
  brief(step.name ?? step.label ?? step.css ?? step.xpath ?? step.role ?? "");

export function sentenceOf(step: Step, service: string): string {
  switch (step.action) {
    case "open":
      return `Open ${brief(step.path)} in ${service}`;
    case "read":
      return `Read the page in ${service}`;
    case "click":
      return `Click “${elementOf(step)}” in ${service}`;
    case "fill":
      return `Enter “${brief(step.value)}” as “${elementOf(step)}” in ${service}`;
  }
}

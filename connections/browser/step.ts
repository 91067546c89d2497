import { z } from "zod";
import { brief } from "../kit";
import { type ElementLocator, locatorFields, locatorSchema } from "./page/locator";

const described = {
  description: z.string().max(300).optional().describe("What this step is for, so that a failure reads well."),
};
const element = {
  ...locatorFields,
  fallbacks: z.array(locatorSchema).max(5).optional().describe("Other ways to find it."),
  ...described,
};
const { name: _name, ...field } = element;
const label = z.string().min(1).optional().describe("The field's whole accessible name.");
const labelled = { label, ...field };

type Named = ElementLocator & { label?: string };

const nameOf = (input: Named): string | undefined =>
  input.name ?? input.label ?? input.column ?? input.css ?? input.xpath ?? input.role;
const names = (input: Named): boolean => nameOf(input) !== undefined;
const UNNAMED = "Say which element: give its name or label.";

const expectation = z
  .strictObject({
    label,
    ...element,
    text: z.string().min(1).optional().describe("Words that it must contain, in the same case."),
    value: z.string().optional().describe("A field's whole value. For a checkbox, true or false."),
    visible: z.boolean().optional(),
    count: z.int().min(0).optional().describe("How many elements must fit."),
    address: z.string().min(1).optional().describe("The page's path, in which * stands for anything."),
  })
  .refine(
    (input) => names(input) || input.row || [input.value, input.visible, input.count].every((is) => is === undefined),
    UNNAMED,
  );

/** The arguments of each action. */
export const stepInputs = {
  open: z.strictObject({ path: z.string().max(4000).describe("Such as /claims?status=open."), ...described }),
  read: z.strictObject(described),
  click: z.strictObject(element).refine(names, UNNAMED),
  fill: z
    .strictObject({
      ...labelled,
      value: z.string().max(100_000).describe("For a checkbox, true or false. For a date, such as 2026-03-31."),
      enter: z.boolean().optional().describe("Press Enter afterwards."),
    })
    .refine(names, UNNAMED),
  select: z
    .strictObject({ ...labelled, option: z.string().max(1000).describe("The option's whole text.") })
    .refine(names, UNNAMED),
  upload: z
    .strictObject({ ...labelled, file: z.string().min(1).describe("The id of one of the case's files.") })
    .refine(names, UNNAMED),
  download: z.strictObject(element).refine(names, UNNAMED),
  screenshot: z.strictObject(described),
  expect: expectation,
};

type ActionName = keyof typeof stepInputs;
export type Step = { [Name in ActionName]: { action: Name } & z.output<(typeof stepInputs)[Name]> }[ActionName];
export type StepOf<Name extends ActionName> = Extract<Step, { action: Name }>;

/** A step's element, for a sentence. */
export function elementOf(step: Named): string {
  const name = nameOf(step);
  const row = step.row && `the row “${brief(step.row)}”`;
  return [name && `“${brief(name)}”`, row].filter(Boolean).join(" of ") || "the page";
}

export function sentenceOf(step: Step, service: string): string {
  switch (step.action) {
    case "open":
      return `Open ${brief(step.path)} in ${service}`;
    case "read":
      return `Read the page in ${service}`;
    case "click":
      return `Click ${elementOf(step)} in ${service}`;
    case "fill":
      return `Enter “${brief(step.value)}” as ${elementOf(step)} in ${service}`;
    case "select":
      return `Choose “${brief(step.option)}” as ${elementOf(step)} in ${service}`;
    case "upload":
      return `Attach a file as ${elementOf(step)} in ${service}`;
    case "download":
      return `Download ${elementOf(step)} from ${service}`;
    case "screenshot":
      return `Take a screenshot of ${service}`;
    case "expect":
      return `Check ${elementOf(step)}${step.text ? ` for “${brief(step.text)}”` : ""} in ${service}`;
  }
}

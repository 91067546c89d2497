import type { Outputs } from "~/app/ui/api";
import { count } from "~/app/ui/format";

export type Lesson = Outputs["lessons"]["list"]["items"][number];
export type Version = Lesson["versions"][number];

export const stepInWords = (step: string): string => step.charAt(0).toUpperCase() + step.slice(1);

export function valueInWords({ kind }: Lesson, { value }: Version): string {
  if (kind === "description") return value;
  if (kind === "wait") return `Wait up to ${count(Number(value), "second")}`;
  const { role, name, column, css, xpath }: Record<string, string | undefined> = JSON.parse(value);
  const parts = [
    role,
    name && `“${name}”`,
    column && `under “${column}”`,
    css && `CSS ${css}`,
    xpath && `XPath ${xpath}`,
  ];
  return `Use ${parts.filter(Boolean).join(" ")}`;
}

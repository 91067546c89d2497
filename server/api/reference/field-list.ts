import { branchesOf, fieldsOf } from "../rest/coerce";
import type { JsonSchema } from "../rest/routes";
import { html, type Markup } from "./html";

const FORMATS: Record<string, string> = { "date-time": "time", uuid: "id", uri: "address", email: "email address" };

function typeOf(schema: JsonSchema["items"]): string {
  const names = branchesOf(schema).flatMap((branch) => {
    const { type, format = "", items } = branch;
    const values = branch.const === undefined ? branch.enum : [branch.const];
    if (values) return values.map((value) => JSON.stringify(value));
    return type === "array" ? `list of ${typeOf(items)}` : (FORMATS[format] ?? type ?? []);
  });
  return [...new Set(names)].join(" | ") || "any JSON";
}

function notesOn(field: JsonSchema): string {
  const { minimum, maximum, maxLength, maxItems } = branchesOf(field).find(({ type }) => type) ?? field;
  // Zod gives every integer the bounds of its type, which say nothing.
  const bound = (words: string, value: number | undefined, unit = "") =>
    value !== undefined && Math.abs(value) < 2 ** 31 - 1 && `${words} ${value.toLocaleString("en")}${unit}.`;
  const notes = [
    field.description,
    bound("At least", minimum),
    bound("At most", maximum),
    bound("At most", maxLength, " characters"),
    bound("At most", maxItems, " items"),
    field.default !== undefined && `By default ${JSON.stringify(field.default)}.`,
  ];
  return notes.filter(Boolean).join(" ");
}

/** Of a choice between objects, a field is required only if each of them requires it. */
function isRequired(schema: JsonSchema, name: string): boolean {
  const objects = branchesOf(schema).filter(({ properties }) => properties);
  return objects.every(({ required }) => required?.includes(name));
}

/** The object's fields, each with those of the object or the list that it holds. */
export function fieldList(schema: JsonSchema, { input, only }: { input: boolean; only?: string[] }): Markup {
  const holder = { anyOf: branchesOf(schema).flatMap((branch) => [branch, ...branchesOf(branch.items)]) };
  const fields = [...fieldsOf(holder)].filter(([name]) => only?.includes(name) ?? true);
  const rows = fields.map(([name, field]) => {
    const required = isRequired(holder, name);
    const mark = input ? required && html` <b>required</b>` : !required && html` <i>not always there</i>`;
    return html`<li><code>${name}</code> <i>${typeOf(field)}</i>${mark} ${notesOn(field)}${fieldList(field, { input })}</li>`;
  });
  return rows.length > 0 && html`<ul>${rows}</ul>`;
}

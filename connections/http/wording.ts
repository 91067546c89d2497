import { brief } from "../kit";
import { isRecord } from "../kit/exact-json";

const MAX_FIELDS = 4;

function valueInWords(value: unknown): string {
  if (Array.isArray(value)) {
    if (value.length > 0 && value.every((item) => typeof item !== "object")) return brief(value.join(" and "));
    return `(${value.length} ${value.length === 1 ? "item" : "items"})`;
  }
  if (value === null || value === "") return "(empty)";
  if (typeof value === "string" && /[\s,]/.test(value)) return `“${brief(value)}”`;
  return brief(isRecord(value) ? JSON.stringify(value) : String(value));
}

/** `{customer: {firstName: "Ada"}}` gives "customer first name Ada". */
function fieldsInWords(value: unknown, label = ""): string[] {
  if (value === undefined) return [];
  if (!isRecord(value)) return [`${brief(label)} ${valueInWords(value)}`.trim()];
  return Object.entries(value).flatMap(([name, item]) => {
    const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replaceAll("_", " ");
    return fieldsInWords(item, `${label} ${words.toLowerCase()}`);
  });
}

/** ": order 1042, cents 1999", or nothing where there are no fields. */
export function details(...values: unknown[]): string {
  const fields = values.flatMap((value) => fieldsInWords(value));
  if (fields.length === 0) return "";
  const more = fields.length > MAX_FIELDS ? ` and ${fields.length - MAX_FIELDS} more` : "";
  return `: ${fields.slice(0, MAX_FIELDS).join(", ")}${more}`;
}

export function pathInWords(path: string): string {
  try {
    return brief(decodeURI(path), 300);
  } catch {
    return brief(path, 300);
  }
}

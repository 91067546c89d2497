import { isRecord } from "~/connections/kit/exact-json";

/** A top-level field of a queue's schema, by what a cell must become to fit it. */
export interface SchemaField {
  name: string;
  type: "text" | "number" | "boolean" | "date" | "date-time" | "json" | "any";
  nullable: boolean;
  required: boolean;
}

type Schema = Record<string, unknown>;

function pointedAt(root: Schema, reference: unknown): unknown {
  if (typeof reference !== "string" || !reference.startsWith("#/")) return undefined;
  return reference
    .split("/")
    .slice(1)
    .reduce<unknown>((part, key) => (isRecord(part) ? part[key] : undefined), root);
}

/** The schema itself, and each one that it refers to or is made of. */
function branchesOf(root: Schema, start: unknown): Schema[] {
  const branches = new Set([start]);
  for (const branch of branches) {
    if (!isRecord(branch)) continue;
    for (const inner of [pointedAt(root, branch.$ref), branch.anyOf, branch.oneOf, branch.allOf].flat())
      branches.add(inner);
  }
  return [...branches].filter(isRecord);
}

function typeOf(types: unknown[], formats: unknown[]): SchemaField["type"] {
  if (formats.includes("date-time")) return "date-time";
  if (formats.includes("date")) return "date";
  const others = types.filter((type) => type !== "null");
  if (others.includes("string")) return others.every((type) => type === "string") ? "text" : "any";
  if (others.includes("number") || others.includes("integer")) return "number";
  if (others.includes("boolean")) return "boolean";
  return others.includes("object") || others.includes("array") ? "json" : "any";
}

export function schemaFields(schema: string | null): SchemaField[] {
  const root: Schema = JSON.parse(schema ?? "{}");
  const objects = branchesOf(root, root);
  const required = objects.flatMap((each) => each.required);
  return objects
    .flatMap(({ properties }) => (isRecord(properties) ? Object.entries(properties) : []))
    .map(([name, field]) => {
      const branches = branchesOf(root, field);
      const listed = branches
        .flatMap((each) => each.enum ?? each.const ?? [])
        .map((value) => (value === null ? "null" : typeof value));
      const types = [...branches.flatMap(({ type }) => type ?? []), ...listed];
      const type = typeOf(
        types,
        branches.map(({ format }) => format),
      );
      return { name, type, nullable: types.includes("null"), required: required.includes(name) };
    });
}

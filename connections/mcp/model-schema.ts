import { Ajv2020 } from "ajv/dist/2020.js";
import { z } from "zod";
import { brief } from "../kit";
import { isRecord } from "../kit/exact-json";
import { compile, type JsonObject } from "./check-arguments";

const MAX_SCHEMA_LENGTH = 20_000;
const MAX_PARTS = 200;
/** What the Messages API takes as the name of a top-level field. */
const FIELD_NAME = /^[\w.-]{1,64}$/;
const TYPES = ["string", "number", "integer", "boolean", "array", "object"];

export const modelSchema = z.looseObject({ properties: z.record(z.string(), z.unknown()) });

const asObject = (value: unknown): JsonObject => (isRecord(value) ? { ...value } : {});
const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The top level and all that it is made of. A part is `certain` unless it is one of several choices. */
function partsOf(root: JsonObject): { schema: JsonObject; certain: boolean }[] {
  const parts = [{ schema: root, certain: true }];
  for (const { schema, certain } of parts) {
    if (parts.length > MAX_PARTS) break;
    const [, section = "", name = ""] = /^#\/(\$defs|definitions)\/(.+)$/.exec(String(schema.$ref)) ?? [];
    const named = section ? [asObject(root[section])[name]] : [];
    for (const part of [...named, ...asList(schema.allOf)]) parts.push({ schema: asObject(part), certain });
    for (const part of [...asList(schema.anyOf), ...asList(schema.oneOf)])
      parts.push({ schema: asObject(part), certain: false });
  }
  return parts;
}

let dialect: Ajv2020 | undefined;

function isAcceptable(schema: JsonObject): boolean {
  dialect ??= new Ajv2020({ strict: false, logger: false });
  return (
    JSON.stringify(schema).length <= MAX_SCHEMA_LENGTH &&
    dialect.validateSchema(schema) === true &&
    compile(schema, "2020") !== undefined
  );
}

function outlineOf({ type, description }: JsonObject): JsonObject {
  return {
    ...(typeof type === "string" && TYPES.includes(type) && { type }),
    ...(typeof description === "string" && { description: brief(description, 300) }),
  };
}

/**
 * A tool's schema as the Messages API takes it: a plain object at the top, in the 2020 dialect. One schema that
 * it refuses would fail every run of the agent. This may allow more than the server's, which is the one enforced.
 */
export function schemaForModel(root: JsonObject): z.infer<typeof modelSchema> {
  const parts = partsOf(root);
  const forms = new Map<string, Map<string, JsonObject>>();
  for (const { schema } of parts)
    for (const [name, field] of Object.entries(asObject(schema.properties)))
      forms.set(name, (forms.get(name) ?? new Map()).set(JSON.stringify(field), asObject(field)));

  const fields = [...forms]
    .filter(([name]) => FIELD_NAME.test(name))
    .map(([name, byJson]): [string, JsonObject] => {
      const [first = {}, ...others] = byJson.values();
      return [name, others.length > 0 ? { anyOf: [first, ...others] } : first];
    });
  const unnamed = [...forms.keys()].filter((name) => !FIELD_NAME.test(name));
  const required = new Set(parts.flatMap(({ schema, certain }) => (certain ? asList(schema.required) : [])));
  const choices = parts.filter(({ schema, certain }) => !certain && asList(schema.required).length > 0);
  const description = [
    choices.length > 0 &&
      `Give one of: ${choices.map(({ schema }) => asList(schema.required).join(" and ")).join("; ")}.`,
    unnamed.length > 0 && `It also takes these fields: ${unnamed.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
  const isClosed = root.additionalProperties === false && !root.patternProperties && unnamed.length === 0;
  const top = {
    type: "object",
    ...(description && { description: brief(description, 1000) }),
    required: fields.map(([name]) => name).filter((name) => required.has(name)),
    ...(isClosed && { additionalProperties: false }),
  };

  const definitions = Object.fromEntries(
    ["$defs", "definitions"].flatMap((key) => (root[key] ? [[key, root[key]]] : [])),
  );
  const whole = { ...top, ...definitions, properties: Object.fromEntries(fields) };
  if (isAcceptable(whole)) return whole;
  const keeping = (keep: (field: JsonObject) => boolean) => ({
    ...top,
    properties: Object.fromEntries(fields.map(([name, field]) => [name, keep(field) ? field : outlineOf(field)])),
  });
  const mended = keeping((field) => isAcceptable({ properties: { field } }));
  return isAcceptable(mended) ? mended : keeping(() => false);
}

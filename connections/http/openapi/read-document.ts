import { z } from "zod";
import { unusable } from "../../kit";
import { isRecord, valueAt } from "../../kit/exact-json";
import { inline } from "./inline";

/** More tools than this crowd out the procedure. */
const MAX_OPERATIONS = 100;
const METHODS = ["get", "post", "put", "patch", "delete"];

const jsonSchema = z.record(z.string(), z.unknown());
const parameter = z.object({
  name: z.string(),
  in: z.enum(["path", "query"]),
  required: z.boolean(),
  schema: jsonSchema,
});

export const operationSchema = z.object({
  name: z.string(),
  method: z.string(),
  /** With `{name}` for each path parameter. */
  path: z.string(),
  summary: z.string(),
  description: z.string(),
  parameters: z.array(parameter),
  body: z.object({ required: z.boolean(), schema: jsonSchema }).optional(),
});

export type Operation = z.infer<typeof operationSchema>;

const textOf = (value: unknown): string => (typeof value === "string" ? value.trim() : "");
const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

function matches(pattern: string, text: string): boolean {
  const literal = pattern
    .trim()
    .replace(/[\\^$.+?()[\]{}|]/g, "\\$&")
    .replaceAll("*", ".*");
  return new RegExp(`^${literal}$`, "i").test(text);
}

function uniqueName(wanted: string, taken: Set<string>): string {
  const base =
    wanted
      .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "_")
      .replace(/^_|_$/g, "")
      .slice(0, 70) || "operation";
  let name = base;
  for (let n = 2; taken.has(name); n++) name = `${base}_${n}`;
  taken.add(name);
  return name;
}

function parametersOf(document: unknown, path: string, listed: unknown[]): Operation["parameters"] {
  const given = listed.flat().map((each) => fieldsOf(inline(each, document)));
  const described = (where: string, name: string): Record<string, unknown> => {
    const found = given.findLast((each) => each.in === where && each.name === name);
    return {
      type: "string",
      ...fieldsOf(found?.schema),
      ...(textOf(found?.description) && { description: found?.description }),
    };
  };
  const inPath = [...path.matchAll(/\{([^}]+)\}/g)].map(([, name = ""]) => ({
    name,
    in: "path" as const,
    required: true,
    schema: described("path", name),
  }));
  const inQuery = new Map(
    given.filter((each) => each.in === "query").map((each) => [textOf(each.name), each.required === true]),
  );
  return [
    ...inPath,
    ...[...inQuery].map(([name, required]) => ({
      name,
      in: "query" as const,
      required,
      schema: described("query", name),
    })),
  ];
}

/** Null where the operation takes a body that is not JSON. */
function bodyOf(document: unknown, requestBody: unknown): Operation["body"] | null {
  if (requestBody === undefined) return undefined;
  const { content, required } = fieldsOf(inline(requestBody, document));
  const json = Object.entries(fieldsOf(content)).find(([type]) => /json|^\*\/\*$/.test(type));
  return json ? { required: required === true, schema: fieldsOf(valueAt(json[1], "schema")) } : null;
}

/** The operations of an OpenAPI 3 document that `wanted` names, each by its id or as "GET /customers/*". With none named, all. */
export function readDocument(document: unknown, wanted: string[]): Operation[] {
  const { openapi, paths } = fieldsOf(document);
  if (!String(openapi).startsWith("3") || !isRecord(paths))
    throw unusable("its API description is not an OpenAPI 3 document");
  const all = Object.entries(paths).flatMap(([path, item]) =>
    METHODS.flatMap((method) => {
      const operation = fieldsOf(item)[method];
      return isRecord(operation)
        ? [{ path, item: fieldsOf(item), operation, method: method.toUpperCase(), id: textOf(operation.operationId) }]
        : [];
    }),
  );
  const named = (pattern: string) =>
    all.filter(({ id, method, path }) => matches(pattern, id) || matches(pattern, `${method} ${path}`));
  const unknown = wanted.find((pattern) => named(pattern).length === 0);
  if (unknown !== undefined) throw unusable(`its OpenAPI document has no operation “${unknown}”`);
  const chosen = wanted.length === 0 ? all : [...new Set(wanted.flatMap(named))];
  if (chosen.length > MAX_OPERATIONS)
    throw unusable(
      `its OpenAPI document offers ${chosen.length} operations. List at most ${MAX_OPERATIONS} of them under Operations`,
    );

  const taken = new Set(["get", "send"]);
  return chosen.flatMap(({ path, item, operation, method, id }) => {
    const body = method === "GET" ? undefined : bodyOf(document, operation.requestBody);
    if (body === null) return [];
    const parameters = parametersOf(document, path, [item.parameters ?? [], operation.parameters ?? []]);
    const summary = textOf(operation.summary).slice(0, 120);
    return [
      {
        name: uniqueName(id || `${method} ${path}`, taken),
        method,
        path,
        summary,
        description: textOf(operation.description).slice(0, 600),
        parameters,
        body,
      },
    ];
  });
}

import { areaField, areasOf } from "~/server/access/areas";
import { KEPT_HOURS } from "~/server/idempotency/stored-calls";
import { version } from "~/server/platform/version";
import { listed } from "~/server/platform/wording";
import { fieldsOf } from "./coerce";
import { KEY_LENGTH } from "./idempotency-key";
import { type JsonSchema, parameterNames, type Route, takesBody } from "./routes";
import { answersWithZip, ZIP_BODY } from "./send-zip";
import { summaryOf } from "./summaries";
import { takesUpload, UPLOAD_BODY } from "./upload";

type Schemas = Record<string, JsonSchema | boolean>;

const ERROR: JsonSchema = {
  type: "object",
  properties: { code: { type: "string" }, message: { type: "string" } },
  required: ["code", "message"],
};

const IDEMPOTENCY_KEY = {
  name: "Idempotency-Key",
  in: "header",
  description: `Makes the call safe to repeat. For ${KEPT_HOURS} hours, the same key and request get the first answer again.`,
  schema: { type: "string", minLength: 1, maxLength: KEY_LENGTH },
};

export function whoMayCall({ name, role }: Route): string {
  if (!role) return "Needs no key.";
  const areas = areaField.array().safeParse(areasOf(name)).data;
  const narrowed = areas
    ? ` A narrowed key needs the ${listed(areas)} area${areas.length > 1 ? "s" : ""}.`
    : " A narrowed key cannot call it.";
  return `Takes the ${role} role${role === "admin" ? "" : ", or a higher one"}.${name === "access.me" ? "" : narrowed}`;
}

function asJson(schema: JsonSchema) {
  return { content: { "application/json": { schema } } };
}

/** A schema's references start from its own root. In the document they must point at `shared`, which gains their targets. */
function embed(schema: JsonSchema, name: string, shared: Schemas): JsonSchema {
  let refersToItself = false;
  const { $defs = {}, ...embedded }: JsonSchema = JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key !== "$ref" || typeof value !== "string") return value;
    refersToItself ||= value === "#";
    return `#/components/schemas/${name}${value.slice(1).replace("/$defs/", ".")}`;
  });
  for (const [key, definition] of Object.entries($defs)) shared[`${name}.${key}`] = definition;
  if (refersToItself) shared[name] = embedded;
  return embedded;
}

function without(schema: JsonSchema, names: string[]): JsonSchema {
  if (!schema.properties) return schema;
  return {
    ...schema,
    properties: Object.fromEntries(Object.entries(schema.properties).filter(([name]) => !names.includes(name))),
    required: schema.required?.filter((name) => !names.includes(name)),
  };
}

function operationOf(route: Route, shared: Schemas) {
  const input = embed(route.input, `${route.name}.input`, shared);
  const inPath = parameterNames(route);
  const rest = without(input, [...inPath, "upload"]);
  const required = rest.required ?? [];
  const inQuery = takesBody(route) && !takesUpload(route) ? [] : [...fieldsOf(rest)];
  return {
    operationId: route.name,
    tags: route.name.split(".").slice(0, 1),
    summary: summaryOf(route.name),
    description: whoMayCall(route),
    ...(!route.role && { security: [] }),
    parameters: [
      ...inPath.map((name) => ({ name, in: "path", required: true, schema: fieldsOf(input).get(name) ?? {} })),
      ...inQuery.map(([name, schema]) => ({ name, in: "query", required: required.includes(name), schema })),
      ...(route.method === "POST" && route.role ? [IDEMPOTENCY_KEY] : []),
    ],
    ...(takesBody(route) && { requestBody: { required: required.length > 0, ...asJson(rest) } }),
    ...(takesUpload(route) && { requestBody: UPLOAD_BODY }),
    responses: {
      200:
        route.type === "subscription"
          ? { description: "Events, until you hang up.", content: { "text/event-stream": {} } }
          : {
              description: "Done.",
              ...(answersWithZip(route) ? ZIP_BODY : asJson(embed(route.output, `${route.name}.output`, shared))),
            },
      default: { description: "What went wrong.", ...asJson({ $ref: "#/components/schemas/Error" }) },
    },
  };
}

export function openApiDocument(routes: Route[], prefix: string): object {
  const schemas: Schemas = { Error: ERROR };
  const paths: Record<string, object> = {};
  for (const route of routes) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route, schemas) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Casework", version, description: `${prefix}/reference shows these calls, and the limits on them.` },
    servers: [{ url: prefix }],
    security: [{ apiKey: [] }],
    paths,
    components: { schemas, securitySchemes: { apiKey: { type: "http", scheme: "bearer" } } },
  };
}

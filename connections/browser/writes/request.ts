import { isUtf8 } from "node:buffer";
import { z } from "zod";
import { isRecord, parseExactJson } from "../../kit/exact-json";
import { shortened } from "../addresses";
import type { BrowserLink } from "../config";
import type { PageRequest } from "../session/proxy";
import { digestOf, type FormBody, fieldsOf, multipart, urlEncoded } from "./parts";

export const submitInput = z.strictObject({
  method: z.string(),
  path: z.string().describe("With its query."),
  fields: z.record(z.string(), z.unknown()).describe("The form's fields, less its one-time tokens."),
  body: z.unknown().optional().describe("A body that has no fields: a text, a list, or the size and hash of a file."),
  headers: z.record(z.string(), z.string()).optional().describe("Those that say which operation is meant."),
});

/** A request as the rules, an approver and the ledger see it. */
export type Submission = z.infer<typeof submitInput>;

export type Reader = Pick<BrowserLink, "config" | "mask">;

const TOKEN = /csrf|xsrf|^authenticity_token$|requestverificationtoken|^_token$|^__(viewstate|eventvalidation)/i;
const NONCE = /(^|[-_]|wp)nonce$|[a-z]Nonce$/;
const NAMES_THE_OPERATION = /^(x-(http-)?method(-override)?|soapaction|next-action)$/;
/** A longer text goes by its hash. */
const MOST_TEXT_BYTES = 100_000;

export function isOneTime(name: string, { config }: Reader): boolean {
  return TOKEN.test(name) || NONCE.test(name) || config.oneTimeFields.includes(name);
}

function withoutTokens(value: unknown, reader: Reader): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutTokens(item, reader));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([name]) => !isOneTime(name, reader));
  return Object.fromEntries(kept.map(([name, inner]) => [name, withoutTokens(inner, reader)]));
}

/** Scripts send JSON under any type, so it is known by its look. */
export function parseBody({ headers, body }: PageRequest): { form?: FormBody; json?: unknown } {
  const type = new Map(headers).get("content-type") ?? "";
  if (/^multipart\/form-data/i.test(type)) return { form: multipart(body.toString("latin1"), type) };
  const json = isUtf8(body) && /^\s*[[{]/.test(body.toString()) ? parseExactJson(body.toString()) : undefined;
  if (json !== undefined) return { json };
  return /^application\/x-www-form-urlencoded/i.test(type) ? { form: urlEncoded(body.toString("latin1")) } : {};
}

function contentOf(request: PageRequest, reader: Reader): Pick<Submission, "fields" | "body"> {
  const { form, json } = parseBody(request);
  const content = withoutTokens(form ? fieldsOf(form.parts) : json, reader);
  if (isRecord(content)) return { fields: reader.mask(content) };
  const { body } = request;
  if (body.length === 0) return { fields: {} };
  const isText = body.length <= MOST_TEXT_BYTES && isUtf8(body) && !body.includes(0);
  return { fields: {}, body: reader.mask(content ?? (isText ? body.toString() : digestOf(body))) };
}

export function requestOf(request: PageRequest, reader: Reader): Submission {
  const url = new URL(request.url);
  const query = urlEncoded(url.search.slice(1)).parts.filter(({ name }) => !isOneTime(name, reader));
  url.search = query.map(({ raw }) => raw).join("&");
  // A Java portal can put its session in the address.
  url.pathname = url.pathname.replace(/;jsessionid=[^/;]*/i, "");
  const headers = request.headers.filter(([name]) => NAMES_THE_OPERATION.test(name));
  return {
    method: request.method,
    path: reader.mask(shortened(url, reader.config)),
    ...contentOf(request, reader),
    ...(headers.length > 0 && { headers: Object.fromEntries(headers) }),
  };
}

import type { CaseFile } from "~/connections/kit";
import { parseExactJson } from "~/connections/kit/exact-json";
import { Problem } from "~/server/platform/errors";

export interface Body {
  value: unknown;
  files: CaseFile[];
}

/** A name that is repeated gives a list. */
function toFields(pairs: Iterable<[string, string]>): Record<string, unknown> {
  const lists = new Map<string, string[]>();
  for (const [name, value] of pairs) if (!lists.get(name)?.push(value)) lists.set(name, [value]);
  return Object.fromEntries([...lists].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

async function readMultipart(bytes: Buffer, contentType: string): Promise<Body> {
  const form = await new Response(new Uint8Array(bytes), { headers: { "content-type": contentType } })
    .formData()
    .catch(() => {
      throw new Problem("bad_request", "The body is not a well-formed multipart form.");
    });
  const pairs: [string, string][] = [];
  const files: CaseFile[] = [];
  for (const [name, part] of form) {
    if (typeof part === "string") pairs.push([name, part]);
    else if (part.size > 0)
      files.push({ name: part.name, mediaType: part.type, bytes: new Uint8Array(await part.arrayBuffer()) });
  }
  return { value: toFields(pairs), files };
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes).trim();
  } catch {
    throw new Problem("bad_request", "The body is not UTF-8.");
  }
}

/** JSON goes by its looks, because senders often label it as a form or as text. No message here quotes the body. */
export async function readBody(bytes: Buffer, contentType: string): Promise<Body> {
  if (/^multipart\/form-data/i.test(contentType)) return readMultipart(bytes, contentType);
  const text = decode(bytes);
  if (text === "") return { value: {}, files: [] };
  if (/^[{[]/.test(text)) {
    const value = parseExactJson(text);
    if (value !== undefined) return { value, files: [] };
    throw new Problem("bad_request", "The body's JSON is malformed, repeats a name, or is nested over 64 levels deep.");
  }
  if (/^application\/x-www-form-urlencoded/i.test(contentType) && text.includes("="))
    return { value: toFields(new URLSearchParams(text)), files: [] };
  throw new Problem("bad_request", "The body must be a JSON object or list, or a form.");
}

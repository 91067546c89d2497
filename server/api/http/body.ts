import type { IncomingMessage } from "node:http";
import { isRecord } from "~/connections/kit/exact-json";
import { messageOf, Problem } from "~/server/platform/errors";

const MB = 1024 * 1024;
export const BODY_LIMIT = 64 * MB;
/** Someone who has not said who they are cannot make the server hold more than this. */
export const ANONYMOUS_BODY_LIMIT = MB;

/** Far above what any call takes, and far below what would overflow the stack of a recursive check. */
const DEPTH_LIMIT = 256;

/** Past the limit, the rest is read and dropped: closing the socket would keep the client from seeing the answer. */
export function readBytes(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    function refuse(): void {
      chunks.length = 0;
      request.off("data", keep).resume();
      reject(new Problem("too_large", `The request's body is over ${limit / MB} MB. Send less in one call.`));
    }
    function keep(chunk: Buffer): void {
      size += chunk.length;
      if (size > limit) refuse();
      else chunks.push(chunk);
    }
    const cutShort = () => reject(new Problem("bad_request", "The request ended before its body did."));
    if (request.destroyed) return cutShort();
    if (Number(request.headers["content-length"]) > limit) return refuse();
    request.on("data", keep).on("error", cutShort);
    request.on("end", () => resolve(Buffer.concat(chunks)));
  });
}

export function refuseDeepNesting(json: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > DEPTH_LIMIT) {
      throw new Problem("invalid", `The JSON is nested more than ${DEPTH_LIMIT} levels deep. Flatten it.`);
    }
  }
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Problem("bad_request", "The request's body is not UTF-8.");
  }
}

/** The body's text, once it is known to be safe to parse as JSON. */
export async function readJsonText(request: IncomingMessage, limit: number): Promise<string> {
  const text = decode(await readBytes(request, limit));
  refuseDeepNesting(text);
  return text;
}

/** An empty body counts as `{}`. */
export function parseObject(text: string): object {
  let value: unknown;
  try {
    value = text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw new Problem("bad_request", `The request's body is not JSON: ${messageOf(error)}.`);
  }
  if (isRecord(value)) return value;
  throw new Problem("bad_request", "The request's body must be a JSON object.");
}

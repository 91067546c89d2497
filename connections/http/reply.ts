import { ServiceError } from "../kit";
import { parseExactJson } from "../kit/exact-json";
import type { HttpLink } from "./config";

const MAX_MEGABYTES = 10;
const BINARY_TYPE = /^(image\/(?!svg)|audio\/|video\/|font\/|application\/(pdf|zip|gzip|vnd\.openxmlformats)\b)/i;

export interface Reply {
  status: number;
  headers: Headers;
  /** Null where there is none, or where it is `omitted`. */
  body: unknown;
  /** Why the body is not returned. */
  omitted?: string;
  /** The body, where it is not text. */
  bytes?: Buffer;
}

/** What the model sees. */
export function resultOf({ status, body, omitted }: Reply): { status: number; body: unknown; omitted?: string } {
  return omitted ? { status, body, omitted } : { status, body };
}

/** Null past the cap, which counts bytes after decompression. */
async function readBytes({ body, headers }: Response): Promise<Buffer | null> {
  if (!body || headers.get("content-length") === "0") return Buffer.alloc(0);
  const encoding = headers.get("content-encoding")?.toLowerCase();
  const stream =
    encoding === "gzip" || encoding === "deflate" ? body.pipeThrough(new DecompressionStream(encoding)) : body;
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.byteLength;
    if (size > MAX_MEGABYTES * 1024 * 1024) {
      await reader.cancel();
      return null;
    }
  }
  return Buffer.concat(chunks);
}

function decodeAs(charset: string, bytes: Buffer): string | null {
  try {
    // Unless it is streaming, Node 20 decodes Windows-1252 as Latin-1, and loses € and curly quotes.
    const decoder = new TextDecoder(charset, { fatal: true });
    return charset === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

/** Null for binary data. Text that is neither in its stated charset nor UTF-8 is read as browsers read it. */
function toText(bytes: Buffer, type: string): string | null {
  if (BINARY_TYPE.test(type)) return null;
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const charset = marked ?? /charset="?([\w.:-]+)/i.exec(type)?.[1]?.toLowerCase();
  const text = (charset && decodeAs(charset, bytes)) ?? decodeAs("utf-8", bytes);
  if (/^text\/|json|xml|charset=/i.test(type)) return text ?? decodeAs("windows-1252", bytes);
  return text?.includes("\0") ? null : text;
}

function toBody(bytes: Buffer | null, type: string): Pick<Reply, "body" | "omitted" | "bytes"> {
  if (!bytes) return { body: null, omitted: `The reply is larger than ${MAX_MEGABYTES} MB, so it was not read.` };
  if (bytes.length === 0) return { body: null };
  const text = toText(bytes, type);
  if (text === null) {
    return {
      body: null,
      bytes,
      omitted: `The reply is ${bytes.length} bytes of ${type || "data"}, which is not text.`,
    };
  }
  const json = /json/i.test(type) || /^\s*[[{]/.test(text) ? parseExactJson(text) : undefined;
  return { body: json === undefined ? text : json };
}

/** One request, and its whole reply within the connection's timeout. A reply that breaks off is a lost one. */
export async function fetchReply(link: HttpLink, url: URL, init: RequestInit): Promise<Reply> {
  const seconds = link.config.timeoutSeconds;
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(new Error(`the timeout of ${seconds} s ran out`)), seconds * 1000);
  try {
    const response = await link.fetch(url, { ...init, signal: timeout.signal });
    const { status, headers } = response;
    return { status, headers, ...toBody(await readBytes(response), headers.get("content-type") ?? "") };
  } catch (error) {
    if (error instanceof ServiceError) throw error;
    throw new ServiceError("network", "sent a reply that could not be read", { maybeApplied: true });
  } finally {
    clearTimeout(timer);
  }
}

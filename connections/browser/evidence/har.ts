import { STATUS_CODES } from "node:http";
import { setImmediate as breathe } from "node:timers/promises";
import type { Exchange } from "../session/gate";
import { isSecretHeader } from "./find-secrets";
import { type MaskText, mediaTypeOf, textOf } from "./masking";

const BODY_CHARACTERS = 300_000;
const ALL_BODIES_CHARACTERS = 1_500_000;
const LEFT_OUT = "The body is left out: it is too large, or not text that can be masked.";

type Message = { headers: [string, string][]; body: Buffer };

function headersOf({ headers }: Pick<Message, "headers">, mask: MaskText): { name: string; value: string }[] {
  return headers.map(([name, value]) => ({ name, value: isSecretHeader(name) ? "[hidden]" : mask(value) }));
}

function entryOf(exchange: Exchange, mask: MaskText, bodyOf: (message: Message) => string | undefined) {
  const { request, reply, error, startedAt, ms } = exchange;
  const unknown = { httpVersion: "HTTP/1.1", cookies: [], headersSize: -1 };
  const [sent, text] = [bodyOf(request), reply && bodyOf(reply)];
  const headers = headersOf(reply ?? { headers: [] }, mask);
  const time = Math.round(ms);
  return {
    startedDateTime: startedAt.toISOString(),
    time,
    request: {
      method: request.method,
      url: mask(request.url.href),
      ...unknown,
      headers: headersOf(request, mask),
      queryString: [...request.url.searchParams].map(([name, value]) => ({ name: mask(name), value: mask(value) })),
      bodySize: request.body.length,
      postData:
        request.body.length > 0 ? { mimeType: mediaTypeOf(request.headers), text: sent ?? LEFT_OUT } : undefined,
    },
    response: {
      status: reply?.status ?? 0,
      statusText: STATUS_CODES[reply?.status ?? 0] ?? "",
      ...unknown,
      headers,
      content: {
        size: reply?.body.length ?? 0,
        mimeType: mediaTypeOf(reply?.headers ?? []) || "x-unknown",
        text,
        comment: reply && text === undefined ? LEFT_OUT : undefined,
      },
      redirectURL: headers.find(({ name }) => name === "location")?.value ?? "",
      bodySize: reply?.body.length ?? -1,
      _failureText: reply ? undefined : mask(error ? `The portal ${error.message}` : "No answer"),
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
  };
}

export type HarEntry = ReturnType<typeof entryOf>;

/** Masked, and oldest first. The newest have the first claim on the room for bodies. */
export async function harEntries(exchanges: Exchange[], mask: MaskText): Promise<HarEntry[]> {
  let room = ALL_BODIES_CHARACTERS;
  function bodyOf(message: Message): string | undefined {
    const text = textOf(message);
    if (text === undefined || text.length > Math.min(room, BODY_CHARACTERS)) return undefined;
    room -= text.length;
    return mask(text);
  }
  const entries: HarEntry[] = [];
  for (const exchange of exchanges.toSorted((a, b) => b.startedAt.getTime() - a.startedAt.getTime())) {
    entries.unshift(entryOf(exchange, mask, bodyOf));
    await breathe();
  }
  return entries;
}

export function harOf(entries: HarEntry[]): string {
  return JSON.stringify({ log: { version: "1.2", creator: { name: "Casework", version: "1" }, entries } }, null, 1);
}

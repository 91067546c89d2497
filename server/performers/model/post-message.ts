// The SDK's own client takes a quarter of a worker's time, in web streams, signals and copies of headers. So this one
// call is made by hand, with the SDK's headers, types and errors.
// test/performers/like-the-sdk.test.ts holds the two alike.
import type { IncomingHttpHeaders } from "node:http";
import { StringDecoder } from "node:string_decoder";
import type Anthropic from "@anthropic-ai/sdk";
import { APIError } from "@anthropic-ai/sdk/core/error";
import { createParser } from "eventsource-parser";
import { Agent, type Dispatcher } from "undici";
import type { Endpoint } from "./endpoint";
import type { ReplyStream } from "./reply-stream";

/** The step's own signal bounds the wait. */
const sockets = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

const encoded = new WeakMap<object, Buffer>();

/** The prompt and the tools are most of a request, and the same in every request of a version. */
function lastingField(name: string, value: object | string | undefined): Buffer[] {
  if (value === undefined) return [];
  const encode = (): Buffer => Buffer.from(`,"${name}":${JSON.stringify(value)}`);
  if (typeof value === "string") return [encode()];
  const bytes = encoded.get(value) ?? encode();
  encoded.set(value, bytes);
  return [bytes];
}

function bodyOf({ system, tools, ...rest }: Anthropic.MessageStreamParams): Buffer {
  const opening = Buffer.from(JSON.stringify({ ...rest, stream: true }).slice(0, -1));
  return Buffer.concat([opening, ...lastingField("system", system), ...lastingField("tools", tools), Buffer.from("}")]);
}

/** With no status, it was an event in a stream that had begun well. */
function errorIn(text: string, headers: IncomingHttpHeaders, status?: number): APIError {
  const lines = new Headers(Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]));
  try {
    return new APIError(status, JSON.parse(text), undefined, lines);
  } catch {
    return new APIError(status, undefined, text, lines);
  }
}

/** Sends one request, once, and gives each event of its answer to `reply`. */
export async function postMessage(
  { url, headers }: Endpoint,
  request: Anthropic.MessageStreamParams,
  reply: ReplyStream,
  signal: AbortSignal,
): Promise<void> {
  const answer: { status: number; headers: IncomingHttpHeaders; refusal: string } = {
    status: 0,
    headers: {},
    refusal: "",
  };
  const decoder = new StringDecoder();
  const events = createParser({
    onEvent({ event, data }) {
      if (event === "error") throw errorIn(data, answer.headers);
      if (data && event !== "ping") reply.add(JSON.parse(data));
    },
  });
  signal.throwIfAborted();
  let onAbort = (): void => {};

  await new Promise<void>((resolve, reject) => {
    let wire: Dispatcher.DispatchController | undefined;
    onAbort = () => {
      reject(signal.reason);
      wire?.abort(signal.reason);
    };
    signal.addEventListener("abort", onAbort);
    sockets.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method: "POST", headers, body: bodyOf(request) },
      {
        onRequestStart(controller) {
          wire = controller;
          if (signal.aborted) onAbort();
        },
        onResponseStart(_, status, headers) {
          Object.assign(answer, { status, headers });
        },
        // What this throws ends the request, and comes back as its error.
        onResponseData(_, chunk) {
          if (answer.status < 300) events.feed(decoder.write(chunk));
          else answer.refusal += decoder.write(chunk);
        },
        onResponseEnd: () => resolve(),
        onResponseError: (_, error) => reject(error),
      },
    );
  }).finally(() => signal.removeEventListener("abort", onAbort));

  if (answer.status >= 300) throw errorIn(answer.refusal, answer.headers, answer.status);
}

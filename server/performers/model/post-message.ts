// The SDK's own client takes a quarter of a worker's time, in web streams, signals and copies of headers. So this one
// call is made by hand, with the SDK's types and errors. test/performers/like-the-sdk.test.ts holds the two alike.
import type Anthropic from "@anthropic-ai/sdk";
import { APIError } from "@anthropic-ai/sdk/core/error";
import { createParser } from "eventsource-parser";
import { Agent, type Dispatcher } from "undici";
import { version } from "~/server/platform/version";
import type { ReplyStream } from "./reply-stream";

export interface Endpoint {
  url: URL;
  key: string;
}

/** The step's own signal bounds the wait. */
const sockets = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/** The tools are most of a request, and the same in every request of a version. */
const toolTexts = new WeakMap<object, string>();

function bodyOf({ tools, ...rest }: Anthropic.MessageStreamParams): string {
  const json = JSON.stringify({ ...rest, stream: true });
  if (!tools) return json;
  const text = toolTexts.get(tools) ?? JSON.stringify(tools);
  toolTexts.set(tools, text);
  return `${json.slice(0, -1)},"tools":${text}}`;
}

/** With no status, it was an event in a stream that had begun well. */
function errorIn(text: string, { headers }: Dispatcher.ResponseData, status?: number): APIError {
  const lines = new Headers(Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]));
  try {
    return new APIError(status, JSON.parse(text), undefined, lines);
  } catch {
    return new APIError(status, undefined, text, lines);
  }
}

/** Sends one request, once, and gives each event of its answer to `reply`. */
export async function postMessage(
  { url, key }: Endpoint,
  request: Anthropic.MessageStreamParams,
  reply: ReplyStream,
  signal: AbortSignal,
): Promise<void> {
  const response = await sockets.request({
    origin: url.origin,
    path: url.pathname,
    method: "POST",
    headers: {
      accept: "application/json",
      "anthropic-version": "2023-06-01",
      "content-type": "application/json",
      "user-agent": `casework/${version}`,
      "x-api-key": key,
    },
    body: bodyOf(request),
    signal,
  });
  if (response.statusCode >= 300) throw errorIn(await response.body.text(), response, response.statusCode);

  const events = createParser({
    onEvent({ event, data }) {
      if (event === "error") throw errorIn(data, response);
      if (data && event !== "ping") reply.add(JSON.parse(data));
    },
  });
  const decoder = new TextDecoder();
  for await (const chunk of response.body) events.feed(decoder.decode(chunk, { stream: true }));
}

import Anthropic from "@anthropic-ai/sdk";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { messagesEndpoint } from "~/server/performers/model/endpoint";
import { postMessage } from "~/server/performers/model/post-message";
import { ReplyStream } from "~/server/performers/model/reply-stream";
import { serveOnLoopback } from "../support/serve-on-loopback";

const REQUEST = {
  model: "claude-sonnet-5-5",
  max_tokens: 100,
  system: [{ type: "text", text: "Refund “it”.", cache_control: { type: "ephemeral" } }],
  tools: [{ name: "refund", input_schema: { type: "object" }, strict: true }],
  messages: [{ role: "user", content: "Order 1042" }],
};

const event = (type, data = {}) => `event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`;
const text = fc.string({ unit: "grapheme" });
const pieces = fc.array(text, { minLength: 1, maxLength: 3 });

/** How a block opens, and its deltas. */
const block = fc.oneof(
  pieces.map((all) => [
    { type: "text", text: "" },
    ...all.map((text) => ({ type: "text_delta", text })),
    { type: "citations_delta", citation: { type: "char_location", cited_text: all[0] } },
  ]),
  pieces.map((all) => [
    { type: "thinking", thinking: "", signature: "" },
    ...all.map((thinking) => ({ type: "thinking_delta", thinking })),
    { type: "signature_delta", signature: "signed" },
  ]),
  fc
    .dictionary(fc.stringMatching(/^[a-z]{1,5}$/), fc.oneof(text, fc.integer(), fc.array(text)))
    .map((input) => [
      { type: "tool_use", id: "toolu_1", name: "refund", input: {} },
      ...["", ...JSON.stringify(input)].map((partial_json) => ({ type: "input_json_delta", partial_json })),
    ]),
  fc.constant([
    { type: "tool_use", id: "toolu_2", name: "list", input: {} },
    { type: "input_json_delta", partial_json: "" },
  ]),
  fc.constant([{ type: "redacted_thinking", data: "sealed" }, { type: "a_later_kind_of_delta" }]),
);

function streamOf(blocks) {
  const usage = { input_tokens: 10, cache_read_input_tokens: 5, output_tokens: 1 };
  return [
    event("message_start", { message: { id: "msg_1", role: "assistant", content: [], stop_reason: null, usage } }),
    event("ping"),
    event("a_later_kind_of_event"),
    ...blocks.flatMap(([content_block, ...deltas], index) => [
      event("content_block_start", { index, content_block }),
      ...deltas.map((delta) => event("content_block_delta", { index, delta })),
      event("content_block_stop", { index }),
    ]),
    event("message_delta", { delta: { stop_reason: "tool_use" }, usage: { input_tokens: null, output_tokens: 40 } }),
    event("message_stop"),
  ].join("");
}

/** An endpoint that gives both clients the same answer, in chunks that may cut a character in two. */
async function bothClients() {
  const endpoint = { status: 200, body: "", chunk: 1000, received: [] };
  const { url, close } = await serveOnLoopback((request, body, response) => {
    const { authorization: key, "anthropic-version": version, "anthropic-beta": beta } = request.headers;
    const type = request.headers["content-type"];
    endpoint.received.push({ line: [request.method, request.url], key, version, beta, type, body: JSON.parse(body) });
    response.writeHead(endpoint.status, { "content-type": "text/event-stream", "retry-after": "7" });
    const bytes = Buffer.from(endpoint.body);
    for (let at = 0; at < bytes.length; at += endpoint.chunk) response.write(bytes.subarray(at, at + endpoint.chunk));
    response.end();
  });
  onTestFinished(close);
  const sdk = new Anthropic({ apiKey: "key", authToken: null, baseURL: url, maxRetries: 0, logLevel: "off" });
  async function ours() {
    const reply = new ReplyStream();
    await postMessage(await messagesEndpoint(url, "key"), REQUEST, reply, new AbortController().signal);
    return reply.finish();
  }
  return { endpoint, ours, theirs: () => sdk.messages.stream(REQUEST).finalMessage() };
}

test("the request and the reply are those of Anthropic's SDK", async () => {
  const { endpoint, ours, theirs } = await bothClients();
  const alike = fc.asyncProperty(
    fc.array(block, { maxLength: 4 }),
    fc.integer({ min: 20, max: 500 }),
    async (blocks, chunk) => {
      Object.assign(endpoint, { body: streamOf(blocks), chunk, received: [] });
      const [mine, { content, usage, stop_reason }] = [await ours(), await theirs()];
      expect(JSON.stringify(mine.content)).toBe(JSON.stringify(content));
      expect([mine.usage, mine.stop_reason]).toEqual([usage, stop_reason]);
      expect(endpoint.received).toEqual([endpoint.received[1], expect.objectContaining({ key: "Bearer key" })]);
    },
  );
  await fc.assert(alike, { seed: 1, numRuns: 30 });
});

test("so are the errors", async () => {
  const { endpoint, ours, theirs } = await bothClients();
  const error = { type: "rate_limit_error", message: "Slow down", details: { error_code: "spend_limit_reached" } };
  const facts = (it) => [it.status, it.type, it.apiMessage, it.errorCode, it.headers.get("retry-after")];
  for (const [status, body] of [
    [429, JSON.stringify({ type: "error", error })],
    [502, "<h1>Bad gateway</h1>"],
    [200, event("error", { error })],
  ]) {
    Object.assign(endpoint, { status, body });
    expect(await ours().catch(facts)).toEqual(await theirs().catch(facts));
  }
});

test("a call whose arguments stop half-way is no call", async () => {
  const { endpoint, ours } = await bothClients();
  const opening = { type: "tool_use", id: "toolu_1", name: "refund", input: {} };
  endpoint.body = streamOf([[opening, { type: "input_json_delta", partial_json: '{"cents":12' }]]);
  await expect(ours()).rejects.toThrow("not valid JSON");
});

import { randomUUID } from "node:crypto";
import type { ToolCall } from "./scripts";

/** A reply of the Messages API that makes one call, whole or as its stream of events. */
export function modelReply(
  { name, input }: ToolCall,
  { model, stream, inputTokens }: { model: string; stream?: boolean; inputTokens: number },
): { type: string; body: string } {
  const id = randomUUID().replaceAll("-", "").slice(0, 24);
  const block = { type: "tool_use", id: `toolu_${id}`, name, input };
  const usage = { input_tokens: inputTokens, output_tokens: 50 };
  const start = { id: `msg_${id}`, type: "message", role: "assistant", model, usage };
  const end = { stop_reason: "tool_use", stop_sequence: null };
  if (!stream) return { type: "application/json", body: JSON.stringify({ ...start, content: [block], ...end }) };

  const events = [
    { type: "message_start", message: { ...start, content: [], stop_reason: null, stop_sequence: null } },
    { type: "content_block_start", index: 0, content_block: { ...block, input: {} } },
    { type: "content_block_delta", index: 0, delta: { type: "input_json_delta", partial_json: JSON.stringify(input) } },
    { type: "content_block_stop", index: 0 },
    { type: "message_delta", delta: end, usage },
    { type: "message_stop" },
  ];
  const body = events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join("");
  return { type: "text/event-stream", body };
}

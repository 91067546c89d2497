// The agent that every peer runs. A peer adds nothing to it but its way of storing progress.
import Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import { settings } from "./serve";

export type Message = { role: "user" | "assistant"; content: Anthropic.ContentBlockParam[] };

const anthropic = new Anthropic({ baseURL: settings.WORLD_URL, apiKey: "scripted" });
const inputs = {
  shop_get: z.object({ path: z.string() }),
  shop_send: z.object({ method: z.string(), path: z.string(), body: z.looseObject({}) }),
  complete_case: z.object({ summary: z.string() }),
};
const shopCall = inputs.shop_send.partial({ method: true, body: true });
const tools = Object.entries(inputs).map(
  ([name, input]): Anthropic.Tool => ({ name, input_schema: { ...z.toJSONSchema(input), type: "object" } }),
);

export function firstMessage(order: string): Message {
  return { role: "user", content: [{ type: "text", text: `Refund ${order}` }] };
}

export async function nextReply(messages: Message[]): Promise<Message> {
  const system = "Refund the order, and let the customer know.";
  const reply = await anthropic.messages.create({ model: "scripted", max_tokens: 4096, system, tools, messages });
  return { role: "assistant", content: reply.content.filter((block) => block.type === "tool_use") };
}

/** The scripts make one call a turn. There is none to make once the model has closed the case. */
export function callIn(reply: Message | undefined): Anthropic.ToolUseBlockParam | undefined {
  return reply?.content.filter((block) => block.type === "tool_use").find(({ name }) => name !== "complete_case");
}

export async function makeCall(call: Anthropic.ToolUseBlockParam): Promise<Message> {
  const { method, path, body } = shopCall.parse(call.input);
  const response = await fetch(`${settings.WORLD_URL}/shop${path}`, { method, body: JSON.stringify(body) });
  return { role: "user", content: [{ type: "tool_result", tool_use_id: call.id, content: await response.text() }] };
}

/** Each model call and each tool call goes through `step`. */
export async function workCase(order: string, step: (work: () => Promise<Message>) => Promise<Message>): Promise<void> {
  const messages = [firstMessage(order)];
  while (true) {
    const reply = await step(() => nextReply(messages));
    const call = callIn(reply);
    if (!call) return;
    messages.push(reply, await step(() => makeCall(call)));
  }
}

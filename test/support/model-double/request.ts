import { createHash } from "node:crypto";
import { z } from "zod";

const block = z.looseObject({ type: z.string() });
const content = z.union([z.string(), z.array(block)]);

/** Strict, like the real endpoint: `temperature`, `top_p` and `top_k` are refused as unknown fields. */
export const requestBody = z.strictObject({
  model: z.string(),
  max_tokens: z.int().min(1).max(128_000),
  messages: z.array(z.strictObject({ role: z.enum(["user", "assistant"]), content })).min(1),
  system: content.optional(),
  tools: z.array(z.looseObject({ name: z.string(), input_schema: z.looseObject({}) })).optional(),
  tool_choice: z.looseObject({ type: z.enum(["auto", "none", "any", "tool"]) }).optional(),
  thinking: z.looseObject({ type: z.string() }).optional(),
  cache_control: z.looseObject({ type: z.literal("ephemeral") }).optional(),
  stream: z.boolean().optional(),
  output_config: z.looseObject({}).optional(),
  metadata: z.looseObject({}).optional(),
  stop_sequences: z.array(z.string()).optional(),
  service_tier: z.string().optional(),
});

export type RequestBody = z.infer<typeof requestBody>;
export type SentBlock = z.infer<typeof block>;

export function blocksOf(given: unknown): SentBlock[] {
  if (typeof given === "string") return [{ type: "text", text: given }];
  return Array.isArray(given) ? given : [];
}

export function textOf(given: unknown): string {
  return blocksOf(given)
    .map((part) => {
      if (part.type === "tool_result") return textOf(part.content);
      if (part.type === "tool_use") return `${part.name} ${JSON.stringify(part.input)}`;
      return String(part.text ?? part.thinking ?? "");
    })
    .join("\n");
}

function hash(...texts: string[]): string {
  return createHash("sha256").update(texts.join("\0")).digest("base64url");
}

/** The prompt up to and including one tool or block. */
export interface Prefix {
  /** Of its exact JSON, in which the order of keys counts, as it does for caching. */
  exact: string;
  /** Of what it says, which is what a signature covers. */
  meaning: string;
  tokens: number;
  breakpoint: boolean;
  /** The message that the block is in, or -1 for tools and the system prompt. */
  message: number;
}

function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** In the order tools, system, messages, and without `cache_control`. */
export function prefixesOf({ tools = [], system, messages }: RequestBody): Prefix[] {
  const parts = [
    ...tools.map((part) => ({ part, role: "tool", message: -1 })),
    ...blocksOf(system).map((part) => ({ part, role: "system", message: -1 })),
    ...messages.flatMap(({ role, content }, message) => blocksOf(content).map((part) => ({ part, role, message }))),
  ];
  let last = { exact: "", meaning: "", tokens: 0 };
  return parts.map(({ part: { cache_control, ...part }, role, message }) => {
    const json = JSON.stringify(part);
    last = {
      exact: hash(last.exact, role, json),
      meaning: hash(last.meaning, role, JSON.stringify(part, sortKeys)),
      tokens: last.tokens + Math.ceil(json.length / 4),
    };
    return { ...last, breakpoint: Boolean(cache_control), message };
  });
}

/** The signature of a thinking block in the message at this index. It needs no state, so it outlives the double. */
export function signature(prefixes: Prefix[], message: number, thinking: string): string {
  return hash("thinking", prefixes.findLast((prefix) => prefix.message < message)?.meaning ?? "", thinking);
}

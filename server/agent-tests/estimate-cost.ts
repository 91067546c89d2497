import { z } from "zod";
import type { Definition } from "~/server/agents/definition";
import type { Entry } from "~/server/engine/entries";
import { usageOf } from "~/server/performers/model/models";
import type { AgentTest } from "~/server/platform/generated/client";

const tokens = z.object({ input: z.number(), cached: z.number(), output: z.number() });

const usageSchema = z.object({
  /** The model's replies, where it worked the whole case. */
  replies: z.array(tokens),
  /** A routine's questions to the model. */
  judgements: z.array(tokens),
  turns: z.number(),
});

type Tokens = z.infer<typeof tokens>;

// For a guess, where the recorded run used no model.
const CHARACTERS_A_TOKEN = 4;
const INSTRUCTIONS_AND_TOOLS = 4000;
const REPLY = 300;

export function usageIn(entries: readonly Entry[]): z.infer<typeof usageSchema> {
  const byRoutine = entries.some((entry) => entry.kind === "started" && entry.routine);
  return {
    replies: byRoutine ? [] : entries.flatMap((entry) => ("usage" in entry && entry.usage) || []),
    judgements: entries.flatMap((entry) => (entry.kind === "judged" ? [entry.usage] : [])),
    turns: entries.filter(({ kind }) => kind === "turn").length,
  };
}

/** Each turn reads the whole conversation, of which only the latest part is not cached. */
function guess(turns: number, { brief, recording }: AgentTest, aop: string): Tokens[] {
  const first = INSTRUCTIONS_AND_TOOLS + (aop.length + brief.length) / CHARACTERS_A_TOKEN;
  const growth = REPLY + recording.length / CHARACTERS_A_TOKEN / Math.max(1, turns - 1);
  return Array.from({ length: Math.max(1, turns) }, (_, turn) => {
    const input = first + turn * growth;
    return { input, cached: turn === 0 ? 0 : input - growth, output: REPLY };
  });
}

/** Dollars for one try: the recorded run's tokens, at the prices of the model that will work it. */
export function costOfTry(test: AgentTest, { model, aop, limits }: Definition, byRoutine: boolean): number {
  const { replies, judgements, turns } = usageSchema.parse(JSON.parse(test.usage));
  const calls = byRoutine ? judgements : replies.length > 0 ? replies : guess(turns, test, aop);
  const prices = calls.map(({ input, cached, output }) => {
    const counts = { cache_creation_input_tokens: input - cached, cache_read_input_tokens: cached };
    return usageOf(model, { ...counts, input_tokens: 0, output_tokens: output }).usd;
  });
  return Math.min(sum(prices), limits.usd);
}

export function sum(amounts: number[]): number {
  return Math.round(amounts.reduce((total, amount) => total + amount, 0) * 1e9) / 1e9;
}

import { z } from "zod";
import type { Tool } from "~/server/engine/tool";
import { JUDGE_TOOL } from "~/server/performers/routine/evaluation";
import { sameJson } from "~/server/platform/fingerprint";
import { type Comparison, compareCalls, shown } from "./compare-calls";
import type { RecordedCall, Recording, Tools } from "./recordings";

export type ProposedCall = Pick<RecordedCall, "name" | "input" | "sentence">;

/** Neither changes anything that the outcome depends on, so a routine may make more or fewer of them. */
export const isAside = (name: string): boolean => name === "add_note" || name === "wait";

/**
 * Writes, requests to people and the closing call: what a routine must do as the run did, and in the same order.
 * So is each step that changes a portal's page, since together they decide what is submitted.
 */
export function isAct({ name, nature, step }: Pick<Tool, "name" | "nature" | "step">): boolean {
  if (step) return step.does !== "look";
  return nature !== "read" && name !== JUDGE_TOOL && !isAside(name);
}

/** A call that changed nothing and troubled nobody, or that only tended the agent's memory. */
function mayBeLeftOut({ name, reply, mark }: RecordedCall): boolean {
  if (name === "remember" || name === "forget" || mark === "duplicate" || mark === "denied") return true;
  return reply !== undefined && !reply.ok && mark === undefined && name !== "ask_person";
}

/** The recorded answer to a read or a judgement. After a write, one that was recorded after it is preferred. */
export function matchRead(
  { calls }: { calls: { name: string; input: unknown; reply?: unknown }[] },
  used: number[],
  lastAct: number,
  call: Pick<ProposedCall, "name" | "input">,
) {
  const alike = calls.flatMap(({ name, input, reply }, index) =>
    reply && name === call.name && sameJson(input, call.input) ? [index] : [],
  );
  const unused = alike.filter((index) => !used.includes(index));
  return unused.find((index) => index > lastAct) ?? unused[0] ?? alike.at(-1);
}

const postponement = z.object({ reason: z.string(), seconds: z.number().optional(), until: z.string().optional() });

function compare(recorded: RecordedCall, call: ProposedCall): Comparison {
  if (call.name !== "postpone_case") return compareCalls(call.name, recorded.sentence, recorded.input, call.input);
  // A length of time and a moment can be the same postponement.
  const [was, is] = [recorded, call].map(({ input }) => {
    const { reason, seconds = 0, until } = postponement.parse(input);
    return { reason, due: until ? Date.parse(until) : Date.parse(recorded.at) + seconds * 1000 };
  });
  const plain = (given: typeof was) => ({ reason: given?.reason, "due time": new Date(given?.due ?? 0).toISOString() });
  const same = was && is && Math.abs(was.due - is.due) <= 60_000;
  return compareCalls(call.name, recorded.sentence, plain(was), plain(same ? { ...is, due: was.due } : is));
}

/** With no `index`, the replay cannot go on. With no difference either, the routine has got further than the run did. */
export function matchAct(
  { calls }: Recording,
  tools: Tools,
  lastAct: number,
  call: ProposedCall,
): Comparison & { index?: number } {
  for (const [index, recorded] of calls.entries()) {
    const { name } = recorded;
    if (index <= lastAct || !isAct(tools.get(name) ?? { name, nature: "write" })) continue;
    const comparison = name === call.name ? compare(recorded, call) : undefined;
    if (comparison?.differences.length === 0) return { ...comparison, index };
    if (mayBeLeftOut(recorded)) continue;
    if (comparison) return { ...comparison, index };
    const difference = {
      step: recorded.sentence,
      text: `The routine does this instead: ${call.sentence}.`,
      recorded: shown(recorded.input),
      routine: shown(call.input),
    };
    return { differences: [difference], wording: [] };
  }
  return { differences: [], wording: [] };
}

import { duration } from "~/server/platform/clock";
import { clip, counted } from "~/server/platform/wording";
import { budgetSpent, type Failure, failure } from "./failures";
import { type Call, openCalls, type RunState, routineOf, type Turn } from "./fold";
import { loopingTool } from "./loops";
import type { Limits } from "./policy";
import type { NatureOf } from "./tool";

const MAX_REJECTIONS = 3;
const MAX_CUT_OFFS = 2;
const MAX_PAUSES = 4;

export type NextStep =
  | { do: "begin" }
  | { do: "take_turn" }
  | { do: "call"; call: Call }
  | { do: "cancel"; call: Call; why: string }
  | { do: "fail"; failure: Failure };

export interface Circumstances {
  limits: Limits;
  workedSeconds: number;
  monthlyBudgetSpent: boolean;
  natureOf: NatureOf;
}

/** What a run does next. */
export function nextStep(state: RunState, circumstances: Circumstances): NextStep {
  const overLimit = limitPassed(state, circumstances);
  if (overLimit) return { do: "fail", failure: overLimit };
  if (!state.started) return { do: "begin" };

  const turn = state.turns.at(-1);
  const open = openCalls(state);
  // A closing tool goes last wherever it was listed, since it depends on how the others went.
  const call = open.find(({ name }) => circumstances.natureOf(name) !== "close") ?? open[0];
  if (turn && call) {
    const why = cancellation(turn, call, circumstances.natureOf);
    return why ? { do: "cancel", call, why } : { do: "call", call };
  }

  // A routine has limits of its own, and its turns cost nothing.
  const noMore = routineOf(state) ? undefined : reasonForNoMoreTurns(state, circumstances);
  return noMore ? { do: "fail", failure: noMore } : { do: "take_turn" };
}

/** Checked before every step, so that a reply which passes a limit cannot go on to complete the case. */
function limitPassed({ used }: RunState, { limits, workedSeconds }: Circumstances): Failure | undefined {
  if (used.tokens >= limits.tokens)
    return failure("budget_exceeded", `The run reached its limit of ${counted(limits.tokens, "token")}.`);
  if (used.usd >= limits.usd)
    return failure("budget_exceeded", `The run reached its limit of $${limits.usd} in model costs.`);
  if (workedSeconds >= limits.seconds)
    return failure("timed_out", `The run reached its limit of ${duration(limits.seconds)} at work.`);
  if (used.rejections >= MAX_REJECTIONS)
    return failure("too_many_rejections", `${MAX_REJECTIONS} of the agent's requests were rejected.`);
  return undefined;
}

function cancellation(turn: Turn, call: Call, natureOf: NatureOf): string | undefined {
  if (turn.stop !== "calls") return "The reply ended without asking for its calls to be run. Make the call again.";
  const nature = natureOf(call.held?.tool ?? call.name);
  if (nature !== "write" && nature !== "close") return undefined;

  const others = turn.calls.filter((other) => other !== call && (nature === "close" || other.index < call.index));
  const needsReading = ({ name, result }: Call): boolean =>
    natureOf(name) === "question" || (natureOf(name) === "approval" && (!result?.ok || result.corrected === true));
  if (others.some(needsReading))
    return "It came in the same turn as a request to a person. Read the answer, then make the call again if it still applies.";
  if (nature === "write") return undefined;

  if (others.some(({ name }) => natureOf(name) === "close"))
    return "One turn tried to close the case in two ways. Choose one.";
  if (others.some(({ result }) => !result?.ok))
    return "Another call in the same turn did not succeed. Read its result, then decide how to close the case.";
  if (others.some(({ result }) => result?.corrected))
    return "A person corrected another call in the same turn. Read its result, then close the case.";
  return undefined;
}

function reasonForNoMoreTurns(
  state: RunState,
  { limits, monthlyBudgetSpent, natureOf }: Circumstances,
): Failure | undefined {
  const silent = state.turns.slice(state.turns.findLastIndex((turn) => turn.calls.length > 0) + 1);
  if (silent.filter((turn) => turn.stop !== "paused").length > 1 || silent.length > MAX_PAUSES) {
    const said = silent
      .flatMap((turn) => turn.content)
      .flatMap((block) => (block.type === "text" ? [String(block.text)] : []));
    const message = "The agent stopped without completing, failing or postponing the case, even after a reminder.";
    return failure("unresolved", message, { detail: clip(said.join("\n\n"), 2000) || undefined });
  }
  if (state.cutOffs > MAX_CUT_OFFS)
    return failure(
      "content_too_large",
      "The model's reply was cut off three times, even with the most room that it can have.",
    );
  const looping = loopingTool(state.turns, natureOf);
  if (looping) return failure("loop_detected", `The agent kept calling ${looping} in the same way and got no further.`);
  if (state.used.steps >= limits.steps)
    return failure("too_many_steps", `The run reached its limit of ${counted(limits.steps, "step")}.`);
  return monthlyBudgetSpent ? budgetSpent() : undefined;
}

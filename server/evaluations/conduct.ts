import type { Brief, Result } from "~/server/engine/entries";
import type { Failure } from "~/server/engine/failures";
import { type Call, callsIn } from "~/server/engine/fold";
import type { Limits } from "~/server/engine/policy";
import type { EndedRun } from "~/server/engine/review";
import type { Nature, NatureOf } from "~/server/engine/tool";
import { ESCALATE_TOOL } from "~/server/performers/routine/evaluation";

interface Placed {
  step: string;
  /** False for what happened in an earlier run that this one continues. */
  own: boolean;
}

export interface MadeCall extends Placed {
  /** Calls with the same number were proposed together, before any of their results was known. */
  turn: number;
  tool: string;
  /** Undefined for a tool that does not exist. */
  nature: Nature | undefined;
  input: unknown;
  sentence: string;
  result: Result;
}

/** What a run did, as the checks read it. */
export interface Conduct extends Pick<EndedRun, "status" | "failure"> {
  /** How it ended, in the words of whoever closed it. */
  summary: string;
  endStep?: string;
  /** A routine put the case to a person, who closed it. */
  closedByPerson: boolean;
  handedOver: boolean;
  calls: MadeCall[];
  /** A write that was sent, and had no result when the run ended. */
  unanswered?: { tool: string; input: unknown; inDoubt: boolean };
  setbacks: (Placed & { failure: Failure; overcome: boolean })[];
  history: Brief["history"];
  saidByPeople: string[];
  used: Record<"steps" | "tokens" | "usd" | "seconds", number>;
  limits: Limits;
}

export function conductOf(run: EndedRun, limits: Limits, natureOf: NatureOf): Conduct {
  const conduct: Conduct = {
    status: run.status,
    failure: run.failure,
    summary: "",
    closedByPerson: false,
    handedOver: false,
    calls: [],
    setbacks: [],
    history: [],
    saidByPeople: [],
    used: { steps: 0, tokens: 0, usd: 0, seconds: run.workedMs / 1000 },
    limits,
  };
  let turn = 0;
  let proposed: Call[] = [];
  /** The request that the open call stands for, while it does. */
  let held: Pick<Call, "name" | "input"> | undefined;
  let troubled: Conduct["setbacks"] = [];

  for (const { runId, seq, entry } of run.entries) {
    const placed = { step: `${runId}:${seq}:0`, own: runId === run.id };
    if (placed.own && "usage" in entry && entry.usage) {
      conduct.used.steps++;
      conduct.used.tokens += entry.usage.input + entry.usage.output;
      conduct.used.usd += entry.usage.usd;
    }
    if (entry.kind === "turn" || entry.kind === "result" || entry.kind === "released") {
      for (const setback of troubled) setback.overcome = true;
      troubled = [];
    }
    switch (entry.kind) {
      case "started":
        conduct.history = entry.brief.history;
        break;
      case "turn":
        turn++;
        proposed = callsIn(entry.content);
        break;
      case "answered":
        conduct.saidByPeople.push(entry.answer.text ?? "", entry.answer.comment ?? "");
        break;
      case "held":
        held = { name: entry.tool, input: entry.input };
        break;
      case "sending": {
        const { name: tool = "", input } = held ?? proposed[entry.call] ?? {};
        conduct.unanswered = { tool, input, inDoubt: true };
        break;
      }
      case "setback": {
        const setback = { ...placed, failure: entry.failure, overcome: false };
        conduct.setbacks.push(setback);
        troubled.push(setback);
        if (conduct.unanswered) conduct.unanswered.inDoubt = entry.failure.code === "outcome_unknown";
        break;
      }
      case "released":
      case "result": {
        const { name: tool = "", input } = held ?? proposed[entry.call] ?? {};
        const nature = conduct.unanswered ? "write" : natureOf(tool);
        conduct.calls.push({ ...placed, turn, tool, nature, input, sentence: entry.sentence, result: entry.result });
        conduct.unanswered = undefined;
        held = undefined;
        // Whatever the step submits next, it does so knowing this answer.
        if (entry.kind === "released") turn++;
        break;
      }
      case "ended":
        if (placed.own) Object.assign(conduct, { summary: entry.text, endStep: placed.step });
    }
  }
  conduct.closedByPerson = proposed.some(({ name }) => name === ESCALATE_TOOL);
  conduct.handedOver = proposed.some(({ name }) => name === "hand_over");
  return conduct;
}

/** The items with each key, in the order of their first. */
export function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

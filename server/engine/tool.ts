import type { RequestContext } from "./ask";
import type { Call } from "./fold";
import type { Outcome } from "./outcome";
import type { Step } from "./step";

/** How a tool's calls stand towards the others in their turn. */
export type Nature = "read" | "wait" | "write" | "question" | "approval" | "close";

export type NatureOf = (tool: string) => Nature | undefined;

/** For a step in a portal. It sends no write itself, but may cause requests that are held. */
export interface StepKind {
  does: "look" | "open" | "act";
  /** The tool that its requests become calls of. */
  submitsAs: string;
}

/** All that the engine knows of a tool, whether it is built in or a connection's action. */
export interface Tool {
  name: string;
  description: string;
  inputSchema: Record<string, unknown>;
  nature: Nature;
  /** For a routine's own means of getting help, which no rule was written with in mind. */
  aboveRules?: boolean;
  /** It is what a held request becomes, and no performer can call it. */
  onlyHeld?: boolean;
  step?: StepKind;
  /** For a tool that cannot carry out every correction that its schema allows. */
  whyUncorrectable?(asked: unknown, corrected: unknown): string | undefined;
  prepare(input: unknown): PreparedCall | { problem: string };
}

export function offeredOf(tools: Iterable<Tool>): Tool[] {
  return [...tools].filter(({ onlyHeld }) => !onlyHeld);
}

/** The arguments by which two calls are compared. A step is the same step whatever its description and fallbacks. */
export function essenceOf(tool: Pick<Tool, "step"> | undefined, input: unknown): unknown {
  if (!tool?.step) return input;
  const { description: _description, fallbacks: _fallbacks, ...essence } = Object(input);
  return essence;
}

export interface PreparedCall {
  /** Canonical: what rules are applied to, what a person approves, and what runs. */
  input: unknown;
  sentence: string;
  /**
   * Looks before any approval is asked for, and changes nothing outside. It is called again after each
   * wait, answer or crash, and picks up from `call` and from what is stored.
   */
  plan(step: Step, call: Call): Promise<Outcome | Plan>;
}

export interface Plan {
  is: "plan";
  /** Better than the call's own, now that the tool has looked. */
  sentence?: string;
  /** The tool's own reasons for an approval. They join the rules' in one request. */
  concerns?: Concern[];
  carryOut(): Promise<Outcome>;
}

export interface Concern {
  id: string;
  why: string;
  context?: RequestContext;
}

// What passes between the host and the sandbox's thread. Nothing here may import more than types.

/** All that a routine learns of one of its calls. */
export interface Reply {
  ok: boolean;
  data?: unknown;
  note?: string;
  /** The arguments really used: a person's, if they corrected them. */
  input: unknown;
  duplicate: boolean;
  rejected: boolean;
  corrected: boolean;
  /** The call named no tool, or its arguments did not fit. */
  invalid: boolean;
  by?: string;
  text?: string;
  comment?: string;
}

/** A call that has been made. `at` is the time that the routine saw on its way to it. */
export interface PastStep {
  name: string;
  input: unknown;
  at: string;
  reply: Reply;
}

export interface ThisCase {
  title: string;
  key?: string;
  labels: string[];
  files: unknown[];
  history: unknown[];
  data: unknown;
}

export interface Replay {
  code: string;
  thisCase: ThisCase;
  /** Decides what `Math.random` gives. */
  seed: string;
  steps: PastStep[];
  /** The time after the last step. */
  now: string;
}

/** What a routine does after its past steps. */
export type Evaluation =
  | { is: "call"; name: string; input: unknown }
  | { is: "assertion" | "precondition"; message: string; line?: number }
  /** It threw, passed a limit, departed from its steps, or ended with the case open. */
  | { is: "error"; message: string; line?: number };

export interface Order {
  replay: Replay;
  /** In the interpreter's polls, one for each 10,000 jumps and calls. */
  fuel: number;
  /** Parse the code, and run none of it. */
  parseOnly: boolean;
}

export interface Report {
  outcome: Evaluation | { is: "parsed" } | { is: "out_of_fuel" };
  /** The interpreter's memory can no longer be trusted, so its thread must be replaced. */
  spoiled: boolean;
}

/** The thread carries out no more of a batch after one, as the rest may be the same code. */
export const isOffence = ({ spoiled, outcome }: Report): boolean => spoiled || outcome.is === "out_of_fuel";

export const JUDGE_TOOL = "judge";
export const ESCALATE_TOOL = "escalate";

export const MAX_CODE_LENGTH = 50_000;
export const MAX_CALLS = 200;
export const MAX_JUDGEMENTS = 20;
export const MAX_INPUT_LENGTH = 1_000_000;
export const MEMORY_MB = 64;

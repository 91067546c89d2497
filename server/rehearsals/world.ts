import type { Ask } from "~/server/engine/ask";
import type { Answer, Entry } from "~/server/engine/entries";
import type { Dependency } from "~/server/engine/failures";
import type { Call } from "~/server/engine/fold";
import type { Outcome } from "~/server/engine/outcome";
import type { StepKind } from "~/server/engine/tool";

export interface OutsideCall {
  tool: string;
  /** Canonical. */
  input: unknown;
  nature: "read" | "write";
  sentence: string;
  /** Left out for a built-in tool. */
  dependency?: Dependency;
  /** For a step in a portal, with the call as it stands, since it is made again after each of its requests. */
  step?: StepKind & { call: Call };
}

/**
 * Everything outside a rehearsal: the services, and the people. `entries` is the journal so far. A world keeps no
 * state of its own, since another worker may carry the rehearsal on.
 */
export interface World {
  /** With `for_real`, a read is made. A write never is: it counts as done, with a made-up reply. */
  call(call: OutsideCall, entries: readonly Entry[]): Outcome | "for_real";
  /** With undefined, the rehearsal waits for its author. */
  answer(ask: Ask, entries: readonly Entry[]): Answer | undefined;
}

export const dryWorld: World = { call: () => "for_real", answer: () => undefined };

import type { Clock } from "~/server/platform/clock";
import type { PlatformOverrides } from "../support/platform";

/**
 * `refuse` is the service's ordinary no. `rate_limit` is its own way of asking for a pause. `lose_reply` applies
 * the write and then drops the socket; `lose_request` drops it with nothing applied. Each befalls the next write
 * only, and no read. `dead_credentials` befalls every request from then on, those for tokens too.
 */
type Trouble = "refuse" | "rate_limit" | "lose_reply" | "lose_request" | "dead_credentials";

export interface Bench {
  config: Record<string, unknown>;
  secret?: Record<string, unknown>;
  cause(trouble: Trouble): void;
  close(): Promise<void>;
}

interface WriteUnderTest<B> {
  /** The same arguments for the same `n`, and a separate write for each from 0 to 9. Where it takes a reference, that is `ref-${n}`. */
  input?(bench: B, n: number, file: string): object;
  /** For a write that no performer calls: the steps that cause it, in place of `input`. */
  steps?(n: number): object[];
  /** How often the service shows write `n` as having happened. */
  times(bench: B, n: number): number | Promise<number>;
  /** Whether Casework settles it alone or asks a person, when the reply is lost and when the request is. */
  lostReply: "settles" | "asks";
  lostRequest: "settles" | "asks";
}

/** One kind of connection, its stand-in, and each of its write actions. */
export interface Subject<B extends Bench = Bench> {
  kind: string;
  start(clock: Clock): Promise<B>;
  platform?: PlatformOverrides;
  /** How many different writes are wanted at once, each by two cases. Ten, unless each case needs a browser. */
  crowd?: number;
  writes: Record<string, WriteUnderTest<B>>;
}

import type { Ask } from "./ask";
import type { Result } from "./entries";
import type { Dependency, Failure, Fault } from "./failures";
import type { Changes, Ending } from "./move";

/** What came of a step. A tool says what happened; the engine decides what follows and stores it. */
export type Outcome = Changes & {
  /** The service answered, whatever it said, so it is up. */
  reached?: Dependency;
  /** Better than the call's own. */
  sentence?: string;
} & (
    | { is: "result"; result: Result; rejectedCall?: string }
    | { is: "fault"; fault: Fault }
    /** A write got no usable reply. It costs an attempt, but can never fail the run. */
    | { is: "doubt"; fault: Fault; backOff: boolean }
    | { is: "exhausted"; failure: Failure }
    | { is: "wait"; on: "timer" | "write" | "browser"; text: string; until: Date }
    /** `until` is when the run gives up. With `long`, the service has asked to be left for longer than any backoff. */
    | { is: "wait"; on: "hold"; text: string; until: Date | null; subject: string; long: boolean }
    | { is: "ask"; ask: Ask }
    | { is: "end"; ending: Ending }
    /** Store the changes, then decide again. */
    | { is: "again" }
  );

export function succeeded(note: string, data?: unknown): Extract<Outcome, { is: "result" }> {
  return { is: "result", result: { ok: true, note, data: data === undefined ? undefined : JSON.stringify(data) } };
}

export function refused(note: string, mark?: Result["mark"]): Extract<Outcome, { is: "result" }> {
  return { is: "result", result: { ok: false, note, mark } };
}

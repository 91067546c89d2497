import type { Entry } from "./entries";
import type { Equipment } from "./equipment";
import type { Dependency } from "./failures";
import type { Call } from "./fold";
import { liftHold } from "./holds/lift-hold";
import { mayPass } from "./holds/pass-hold";
import { pageIfLarge } from "./large-results";
import { type Changes, combine, end, fail, type Move } from "./move";
import type { Outcome } from "./outcome";
import { pauseUntil, recover } from "./recover";
import type { Step } from "./step";

/** What the step was: its sentence for people, and its call if it is one. */
export interface Subject {
  sentence: string;
  call?: Call;
  /** The concerns that an approval asked for here would settle. */
  concerns?: string[];
}

/** A call that got through ends the count of failures, and lifts the hold that it was let past. */
export function afterReaching(step: Step, dependency: Dependency | undefined): Changes {
  const hold = dependency && step.holdOn(dependency);
  if (!hold || !mayPass(hold, step.run)) return {};
  return { within: [(tx) => liftHold(tx, step.run.workspaceId, hold.subject, step.now(), hold.cause)] };
}

/** Turns what came of a step into the one commit that records it. */
export function toMove(step: Step, equipment: Equipment, subject: Subject, outcome: Outcome): Move {
  return combine(
    combine(outcome, afterReaching(step, outcome.reached)),
    consequence(step, equipment, subject, outcome),
  );
}

function consequence(step: Step, equipment: Equipment, subject: Subject, outcome: Outcome): Move {
  const { sentence, call, concerns } = subject;
  const now = step.now();
  switch (outcome.is) {
    case "again":
      return {};
    case "end":
      return outcome.ending.status === "failed" ? fail(outcome.ending.failure, sentence) : end(outcome.ending);
    case "fault":
    case "doubt":
    case "exhausted":
      return recover(step, outcome, {
        sentence,
        isCall: call !== undefined,
        toMove: (next) => toMove(step, equipment, subject, next),
      });
    case "wait":
      return wait(step, outcome);
    case "result": {
      const { result, within } = pageIfLarge(outcome.result, step.run.caseId, now);
      return {
        within,
        entries: [{ kind: "result", call: indexOf(call), sentence, result, rejectedCall: outcome.rejectedCall }],
      };
    }
    case "ask": {
      const { id, kind, title, input } = outcome.ask;
      const bound = kind === "approval" ? { input, concerns } : {};
      return {
        entries: [{ kind: "asked", call: indexOf(call), requestId: id, request: kind, title, ...bound }],
        within: [(tx) => equipment.openRequest(tx, step.run, outcome.ask, now)],
        pause: { status: "needs_input", waitingFor: title, wakeAt: null },
        ask: outcome.ask,
      };
    }
  }
}

function indexOf(call: Call | undefined): number {
  if (!call) throw new Error("Only a call can have a result or make a request");
  return call.index;
}

function wait(step: Step, outcome: Extract<Outcome, { is: "wait" }>): Move {
  const { on, text, until } = outcome;
  const entry: Entry = {
    kind: "waiting",
    on,
    text,
    until: on === "write" || on === "browser" ? undefined : until?.toISOString(),
  };
  const { waiting, spent } = step.state.tries;
  const entries = waiting?.text === text && waiting.until === entry.until ? [] : [entry];
  if (outcome.on !== "hold") return { entries, pause: pauseUntil(outcome.until, text, step.now()) };
  const status = outcome.long ? "postponed" : "pending";
  return {
    entries,
    pause: { status, waitingFor: text, wakeAt: until, hold: { subject: outcome.subject, setbacks: spent } },
  };
}

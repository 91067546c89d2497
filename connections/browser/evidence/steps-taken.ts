import type { Session } from "../session/session";
import { type Step, sentenceOf } from "../step";
import { type Dom, readDom } from "./read-dom";

export interface StepTaken {
  action: string;
  sentence: string;
  /** By `Date.now()`, as the gate's exchanges are. */
  began: number;
  ended?: number;
  /** The page as the step left it. */
  dom?: Dom;
}

const LATEST = 8;
const bySession = new WeakMap<Session, StepTaken[]>();

export function stepsTaken(session: Session): StepTaken[] {
  return bySession.get(session) ?? [];
}

/** Notes a step for the trace of a later failure, and returns what ends it. The step does not wait for its page to be read. */
export function noteStep(session: Session, step: Step): () => void {
  const sentence = sentenceOf(step, "the portal");
  const earlier = stepsTaken(session);
  // A step that caused a write is called again, to see what came of it.
  const isResumed = session.link.visit?.resumed;
  const last = earlier.at(-1);
  const taken: StepTaken =
    isResumed && last?.sentence === sentence ? last : { action: step.action, sentence, began: Date.now() };
  if (taken !== last) bySession.set(session, [...earlier, taken].slice(-LATEST));
  return () => {
    taken.ended = Date.now();
    if (session.gate.held.length > 0) return;
    readDom(session.page.mainFrame()).then(
      (dom) => Object.assign(taken, { dom }),
      () => {},
    );
  };
}

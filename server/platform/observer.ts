/** A piece of work that operators can measure. It holds ids and names, and nothing of a case's content. */
export type Activity =
  /** One stretch of a run on one worker. */
  | { kind: "run"; runId: string; caseId: string; workspaceId: string }
  | { kind: "model"; model: string }
  | { kind: "tool"; tool: string; runId: string; caseId: string };

export interface Observation {
  /** One word from a small set, since it becomes a metric's label. */
  outcome: string;
  failed?: boolean;
  usage?: { input: number; output: number; usd: number };
}

export type Observer = <T>(activity: Activity, work: () => Promise<T>, read: (value: T) => Observation) => Promise<T>;

export const unobserved: Observer = (_activity, work) => work();

/** What is recorded of work that threw. */
export const BROKE_OFF: Observation = { outcome: "broke_off", failed: true };

export function allOf(observers: Observer[]): Observer {
  return observers.reduce(
    (outer, inner) => (activity, work, read) => outer(activity, () => inner(activity, work, read), read),
    unobserved,
  );
}

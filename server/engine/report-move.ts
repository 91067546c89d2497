import type { Logger } from "~/server/platform/log";
import type { Observation } from "~/server/platform/observer";
import type { Move } from "./move";
import type { Position } from "./run";

// What operators are told of a move. It is ids and codes: a case's content stays in the database.

export function callObserved({ entries = [], pause, ending }: Move): Observation {
  for (const entry of entries) {
    if (entry.kind === "setback") return { outcome: entry.failure.code, failed: true };
    if (entry.kind === "result") return { outcome: entry.result.mark ?? (entry.result.ok ? "done" : "refused") };
    if (entry.kind === "asked") return { outcome: "asked" };
  }
  if (ending?.status === "failed" && ending.failure.class !== "business")
    return { outcome: ending.failure.code, failed: true };
  return { outcome: pause ? "waiting" : "done" };
}

/** `last` is the move with which the run left its worker, if it was not taken away. */
export function stretchObserved(last: Move | undefined): Observation {
  const outcome = last?.ending?.status ?? last?.pause?.status ?? "taken_away";
  return { outcome, failed: outcome === "failed" };
}

export function logMove(log: Logger, run: Position, { entries = [], ending }: Move): void {
  const ids = { runId: run.id, caseId: run.caseId, workspaceId: run.workspaceId };
  for (const entry of entries) {
    if (entry.kind === "started") log.debug({ ...ids, performer: entry.performer }, "A run started");
    if (entry.kind === "asked")
      log.info({ ...ids, requestId: entry.requestId, kind: entry.request }, "A run waits for a person");
    if (entry.kind === "setback") {
      const { failure, attempt, retryAt } = entry;
      log.warn({ ...ids, code: failure.code, subject: failure.evidence?.subject, attempt, retryAt }, "A step failed");
    }
  }
  if (!ending) return;
  const failure = ending.status === "failed" ? ending.failure : undefined;
  log.info({ ...ids, status: ending.status, class: failure?.class, code: failure?.code }, "A run ended");
}

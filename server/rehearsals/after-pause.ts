import type { Entry } from "~/server/engine/entries";
import { type Failure, failure } from "~/server/engine/failures";
import type { Pause } from "~/server/engine/move";
import { MODEL } from "~/server/performers/model/model-fault";
import type { RehearsalKind } from "~/server/platform/generated/enums";

export type AfterPause = { do: "skip" | "wait"; until: Date } | { do: "fail"; failure: Failure };

/** A rehearsal jumps over each wait, except the short backoff that a real service in trouble is owed. */
export function afterPause(kind: RehearsalKind, pause: Pause, entries: readonly Entry[]): AfterPause {
  const setback = entries.find((entry) => entry.kind === "setback")?.failure;
  const isReal = setback !== undefined && (kind === "dry_run" || setback.evidence?.subject === MODEL.subject);
  if (pause.wakeAt && !isReal) return { do: "skip", until: pause.wakeAt };
  if (pause.wakeAt && pause.status === "pending") return { do: "wait", until: pause.wakeAt };
  const message = `${setback?.message ?? pause.waitingFor} A real run would wait until it is back.`;
  return { do: "fail", failure: failure("unavailable", message, setback?.evidence) };
}

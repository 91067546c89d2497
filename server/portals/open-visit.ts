import { isOnAtFirst } from "~/connections/browser/recovery/recoveries";
import type { Visit } from "~/connections/kit";
import { type Call, routineOf } from "~/server/engine/fold";
import { type Changes, combine } from "~/server/engine/move";
import type { Step } from "~/server/engine/step";
import { loadCheckpoint, storingCheckpoint } from "./checkpoints";
import { openLessons } from "./lessons/open-lessons";
import type { Portal } from "./portal";

export interface OpenVisit {
  visit: Visit;
  /** What the connector has asked to be stored, to go with the step's outcome. */
  changes(): Changes;
}

export async function openVisit(portal: Portal, step: Step, call: Call): Promise<OpenVisit> {
  const { connection, recoveries } = portal;
  const stored = await loadCheckpoint(step, connection.id);
  const { changes: learnt, ...lessons } = await openLessons(portal, step, call, stored);
  const last = call.released?.findLast(({ own }) => own);
  const wasAskedByStep = call.asked?.request === "question" || call.asked?.request === "corrected_input";
  const visit: Visit = {
    connectionId: connection.id,
    stay: step.stay,
    performer: routineOf(step.state) ? "routine" : "model",
    rehearsing: step.run.rehearsal !== undefined,
    checkpoint: stored,
    submitted: last && (last.result.ok ? "applied" : "refused"),
    holding: call.held !== undefined,
    answer: wasAskedByStep ? call.answer : undefined,
    ...lessons,
    allows: (recovery) => recoveries[recovery] ?? isOnAtFirst(recovery),
  };
  return {
    visit,
    changes: () =>
      combine(
        learnt(),
        visit.checkpoint && visit.checkpoint !== stored ? storingCheckpoint(step, connection.id, visit.checkpoint) : {},
      ),
  };
}

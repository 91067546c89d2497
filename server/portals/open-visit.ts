import { isOnAtFirst } from "~/connections/browser/recovery/recoveries";
import type { Visit } from "~/connections/kit";
import type { Entry } from "~/server/engine/entries";
import { type Call, routineOf } from "~/server/engine/fold";
import { type Changes, combine } from "~/server/engine/move";
import type { Step } from "~/server/engine/step";
import { askingModel } from "./ask-model";
import { loadCheckpoint, storingCheckpoint } from "./checkpoints";
import { openLessons } from "./lessons/open-lessons";
import type { Portal } from "./portal";
import { submittedBy } from "./submitted-by";

export interface OpenVisit {
  visit: Visit;
  /** What its questions to the model cost. `changes` has these too. */
  spent: Entry[];
  /** What the connector has asked to be stored, to go with the step's outcome. */
  changes(): Changes;
  /** A rehearsal's journal takes no changes, yet it too must go on from its page after a wait. */
  keepIfRehearsing(): Promise<void>;
}

export async function openVisit(portal: Portal, step: Step, call: Call): Promise<OpenVisit> {
  const { connection, recoveries } = portal;
  const stored = await loadCheckpoint(step, connection.id);
  const { changes: learnt, ...lessons } = await openLessons(portal, step, call, stored);
  const wasAskedByStep = call.asked?.request === "question" || call.asked?.request === "corrected_input";
  const spent: Entry[] = [];
  const visit: Visit = {
    connectionId: connection.id,
    stay: step.stay,
    performer: routineOf(step.state) ? "routine" : "model",
    rehearsing: step.run.rehearsal !== undefined,
    limitSeconds: step.policy.limits.stepSeconds,
    checkpoint: stored,
    submitted: submittedBy(call),
    holding: call.held !== undefined,
    resumed: call.held !== undefined || call.released !== undefined,
    answer: wasAskedByStep ? call.answer : undefined,
    ...lessons,
    askModel: askingModel(step, portal.model, spent),
    allows: (recovery) => recoveries[recovery] ?? isOnAtFirst(recovery),
  };
  return {
    visit,
    spent,
    async keepIfRehearsing() {
      if (!visit.rehearsing || !visit.checkpoint || visit.checkpoint === stored) return;
      for (const store of storingCheckpoint(step, connection.id, visit.checkpoint).within ?? [])
        await store(step.platform);
    },
    changes: () =>
      combine(
        { ...learnt(), entries: spent },
        visit.checkpoint && visit.checkpoint !== stored ? storingCheckpoint(step, connection.id, visit.checkpoint) : {},
      ),
  };
}

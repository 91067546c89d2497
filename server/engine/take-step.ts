import type { Equipment } from "./equipment";
import { cancelCall, makeCall } from "./make-call";
import { fail, type Move } from "./move";
import { nextStep } from "./next-step";
import { callObserved } from "./report-move";
import type { Step } from "./step";
import { begin, takeTurn } from "./take-turn";

/** Decides one step and acts on it. Storing the move is the caller's to do. */
export async function takeStep(step: Step, equipment: Equipment): Promise<Move> {
  const next = nextStep(step.state, {
    limits: equipment.policy.limits,
    workedSeconds: step.workedSeconds,
    monthlyBudgetSpent: step.budgetSpent,
    natureOf: (tool) => equipment.tools.get(tool)?.nature,
  });
  switch (next.do) {
    case "begin":
      return begin(step, equipment);
    case "take_turn":
      return takeTurn(step, equipment);
    case "call": {
      const { call } = next;
      // A name that the model made up must not become a metric's label.
      const tool = equipment.tools.has(call.name) ? call.name : "unknown";
      const activity = { kind: "tool", tool, runId: step.run.id, caseId: step.run.caseId } as const;
      return step.platform.observe(activity, () => makeCall(step, equipment, call), callObserved);
    }
    case "cancel":
      return cancelCall(step, equipment, next.call, next.why);
    case "fail":
      return fail(next.failure);
  }
}

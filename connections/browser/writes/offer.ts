import type { StepEnd } from "../../kit";
import type { Attempt } from "../recovery/attempt";
import { type Checkpoint, parseCheckpoint } from "../session/checkpoint";
import type { Held } from "../session/gate";
import { requestOf } from "./request";

/** A write that comes late, by a timer, is put down to the last click. That click is then never made again. */
function markLastClick(steps: Checkpoint["steps"]): void {
  const last = steps.findLast(({ step }) => step.action === "click" || (step.action === "fill" && step.enter));
  if (last) last.wrote = true;
}

/** Tells the host of a held request. `byRecovery` is true if a recovery may have caused it. */
export function offer({ session, link, step, acted }: Attempt, held: Held, byRecovery: boolean): StepEnd {
  if (!session.offered) {
    const { steps } = session.base;
    const own = acted && !session.behind;
    const made = own ? steps.find((each) => each.step === step) : undefined;
    session.offered = { own, made };
    const checkpoint = parseCheckpoint(link.visit.checkpoint);
    if (!made && !byRecovery && !session.behind && !link.visit.submitted && checkpoint?.url === session.base.url) {
      markLastClick(steps);
      markLastClick(checkpoint.steps);
      link.visit.checkpoint = JSON.stringify(checkpoint);
    }
  }
  return { is: "held", input: requestOf(held.request, link), own: session.offered.own };
}

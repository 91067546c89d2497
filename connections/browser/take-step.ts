/*
 * One step in a portal
 *
 *   open     The run's session, or a new one that is brought back to its checkpoint (session/).
 *   try      Wait for the element, act, and wait for the page to come to rest (try-step.ts, page/).
 *   recover  Trouble is classified from what can be observed, and its recoveries are tried in turn (recovery/).
 *            work-step.ts goes round these two.
 *   report   The page and a new checkpoint, or how the step gave up.
 *
 * A step sends no write. The gate holds such a request, and the step reports it and ends. The host takes it through
 * the rules and the ledger (writes/submit.ts), and then calls the step again to see what came of it.
 */
import { ServiceError, type StepEnd, type StepReport } from "../kit";
import type { StepLink } from "./config";
import { noteStep } from "./evidence/steps-taken";
import { maskReport } from "./mask-report";
import { targetOf } from "./page/find";
import { snapshot } from "./page/snapshot";
import { answeredIn, asksSoFar, keepQuestion, settleAnswer } from "./recovery/asking";
import type { Attempt } from "./recovery/attempt";
import { givingUp } from "./recovery/ladder";
import { Recoveries } from "./recovery/recover";
import type { PageTrouble } from "./recovery/troubles";
import { firstWait } from "./recovery/wait-longer";
import type { Session } from "./session/session";
import { liveSession, newSession } from "./session/sessions";
import type { Step } from "./step";
import { saveCheckpoint, workStep } from "./work-step";

/** The share of the agent's limit on a step that its waits may take. The rest is for the report and its evidence. */
const WAITING_SHARE = 0.8;
const WAS_SENT = "What this step submitted had been sent, and must not be submitted again.";

function newAttempt(link: StepLink, session: Session, given: Step): Attempt {
  if (!link.visit.resumed) session.carried = {};
  const { step = given } = session.carried;
  return {
    link,
    session,
    step,
    target: session.carried.relocated ?? targetOf(step),
    acted: link.visit.submitted !== undefined,
    ...firstWait(link),
    answered: answeredIn(link.visit),
  };
}

async function endOf(attempt: Attempt, left: StepEnd | PageTrouble): Promise<StepEnd> {
  if ("is" in left) return left;
  const { link, session } = attempt;
  const sent = link.visit.submitted === "applied" ? ` ${WAS_SENT}` : "";
  const trouble = { ...left, message: left.message + sent };
  const end = givingUp(trouble, link.visit.performer, { problem: left.message, ...(await snapshot(session)) });
  // A step that will be made again starts from the checkpoint before it. A performer goes on from the page as it is.
  if (end.is !== "result") return end;
  session.behind = undefined;
  await saveCheckpoint(attempt);
  return { ...end, note: `${end.note}${sent}` };
}

async function inSession(attempt: Attempt, recoveries: Recoveries, isNew: boolean): Promise<StepReport> {
  const { link, session, step, answered } = attempt;
  // A request that the host has been told of and did not send was denied, rejected or a duplicate.
  if (session.offered && !link.visit.holding) session.dropOffered(link.visit.resumed);
  recoveries.takeOver(session.carried);
  session.asked = asksSoFar(link.visit) > 0 ? { recovery: "", count: asksSoFar(link.visit) } : undefined;
  const endNote = noteStep(session, step);
  try {
    const left = await workStep(attempt, recoveries, isNew || (answered !== undefined && !link.visit.holding));
    const end = await endOf(attempt, left);
    if (!session.isAlive) throw new Error("the browser crashed");
    if (end.is === "held") recoveries.handOver(session.carried);
    if (end.is === "ask") await keepQuestion(attempt);
    else if (answered) await settleAnswer(attempt, answered, end);
    session.spoilt = end.is === "fault" || end.is === "failed";
    return maskReport(link, { ...end, recovered: recoveries.recovered });
  } finally {
    session.spoilt ||= link.signal.aborted;
    session.until = Number.POSITIVE_INFINITY;
    endNote();
  }
}

export async function takeStep(link: StepLink, step: Step): Promise<StepReport> {
  const until = performance.now() + link.visit.limitSeconds * WAITING_SHARE * 1000;
  const [recoveries, { checkpoint }] = [new Recoveries(), link.visit];
  for (let mayRestart = link.visit.allows("go_back"); ; mayRestart = false) {
    const live = liveSession(link);
    const session = live && !live.spoilt ? live : await newSession(link);
    if (!session) return { is: "busy" };
    session.until = until;
    const attempt = newAttempt(link, session, step);
    try {
      return await inSession(attempt, recoveries, session !== live);
    } catch (error) {
      if (error instanceof ServiceError || link.signal.aborted || !(await session.hasCrashed())) throw error;
      // An answer is given to its recovery once a try.
      if (!mayRestart || link.visit.answer)
        throw new ServiceError("network", "lost its browser, which crashed", { maybeApplied: false });
      link.visit.checkpoint = checkpoint;
      recoveries.afterCrash();
    }
  }
}

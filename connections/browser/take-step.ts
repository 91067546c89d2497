/*
 * One step in a portal
 *
 *   open     The run's session, or a new one that is brought back to its checkpoint (session/).
 *   try      Wait for the element, act, and wait for the page to come to rest (try-step.ts, page/).
 *   recover  Trouble is classified from what can be observed, and its recoveries are tried in turn (recovery/).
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
import { parseCheckpoint } from "./session/checkpoint";
import { checkpointOf, restore } from "./session/restore";
import type { Session } from "./session/session";
import { liveSession, newSession } from "./session/sessions";
import type { Step } from "./step";
import { resultOf } from "./step-result";
import { tryStep } from "./try-step";
import { requestOf } from "./writes/request";

const NOT_RESTORED = "The browser was restarted, and what had been entered on the page could not all be entered again.";

function newAttempt(link: StepLink, session: Session, step: Step): Attempt {
  const attempt: Attempt = {
    link,
    session,
    step,
    target: targetOf(step),
    acted: link.visit.submitted !== undefined,
    seconds: link.config.stepSeconds,
    insist: false,
    answered: answeredIn(link.visit),
    async goBack() {
      // An action that wrote is never made again. Its checkpoint is the page that followed it.
      attempt.acted = link.visit.submitted === "applied";
      const checkpoint = parseCheckpoint(link.visit.checkpoint);
      const isNeeded = attempt.acted || attempt.step.action !== "open";
      return !checkpoint || !isNeeded || (await restore(session, checkpoint)) === undefined;
    },
  };
  return attempt;
}

async function saveCheckpoint({ link, session }: Attempt): Promise<void> {
  const checkpoint = await session.unlessHeld(checkpointOf(session));
  if (checkpoint) link.visit.checkpoint = JSON.stringify({ ...checkpoint, asked: undefined });
}

/** A new session is brought back to the checkpoint, past whatever is in the way there: a sign-in, say. */
async function comeBack(attempt: Attempt, recoveries: Recoveries): Promise<StepEnd | PageTrouble | "lost" | undefined> {
  const checkpoint = parseCheckpoint(attempt.link.visit.checkpoint);
  const askedOn = attempt.answered?.page;
  if (checkpoint && askedOn) {
    // Whatever is wrong with that page is what the question was about.
    await restore(attempt.session, { ...checkpoint, ...askedOn, document: askedOn.document });
    attempt.acted = askedOn.acted;
    return undefined;
  }
  if (!checkpoint || (attempt.step.action === "open" && !attempt.acted)) return undefined;
  for (let reload = true; ; reload = false) {
    const seen = await restore(attempt.session, checkpoint, reload);
    recoveries.judge(seen);
    if (!seen) return undefined;
    if (["WRONG_LOCATOR", "WRONG_FORM_INPUT", "PAGE_NOT_FOUND"].includes(seen.category)) return "lost";
    const next = await recoveries.next(attempt, seen);
    if (next !== "again") return next;
  }
}

async function work(attempt: Attempt, recoveries: Recoveries, isNew: boolean): Promise<StepEnd | PageTrouble> {
  const { link, session } = attempt;
  const back = isNew ? await comeBack(attempt, recoveries) : undefined;
  if (back === "lost" && !attempt.acted) {
    await saveCheckpoint(attempt);
    return { is: "result", ok: false, note: `${NOT_RESTORED} This step was not made.`, data: await snapshot(session) };
  }
  if (back && back !== "lost") return back;
  if (attempt.answered?.answer.decision === "expire") return attempt.answered.trouble;
  const resumed = isNew ? await recoveries.resume(attempt) : "again";
  if (resumed !== "again") return resumed;

  for (;;) {
    const seen = await tryStep(attempt);
    recoveries.judge(seen);
    const [held] = session.gate.held;
    if (held) {
      session.offered ??= { own: attempt.acted };
      return { is: "held", input: await requestOf(held.request, link), own: session.offered.own };
    }
    if (!seen) {
      const data = await snapshot(session);
      await saveCheckpoint(attempt);
      if (session.gate.held.length > 0) continue;
      return resultOf(attempt, data);
    }
    const next = await recoveries.next(attempt, seen);
    if (next !== "again") return next;
  }
}

export async function takeStep(link: StepLink, step: Step): Promise<StepReport> {
  const live = liveSession(link);
  const session = live ?? (await newSession(link));
  if (!session) return { is: "busy" };
  // A request that the host has been told of and did not send was denied, rejected or a duplicate.
  if (session.offered && !link.visit.holding) session.dropOffered();
  if (!link.visit.holding && !link.visit.submitted) session.carried = {};

  const [attempt, recoveries] = [newAttempt(link, session, step), new Recoveries()];
  const { answered } = attempt;
  session.asked = asksSoFar(link.visit) > 0 ? { recovery: "", count: asksSoFar(link.visit) } : undefined;
  const endNote = noteStep(session, step);
  try {
    const left = await work(attempt, recoveries, !live || (answered !== undefined && !link.visit.holding));
    const page = "is" in left ? undefined : { problem: left.message, ...(await snapshot(session)) };
    const end = "is" in left ? left : givingUp(left, link.visit.performer, page);
    // The performer goes on from the page as it is. A step that will be made again starts from the checkpoint before it.
    if (page && end.is === "result") await saveCheckpoint(attempt);
    if (end.is === "ask") await keepQuestion(attempt);
    else if (answered) await settleAnswer(attempt, answered, end);
    return maskReport(link, { ...end, recovered: recoveries.recovered });
  } catch (error) {
    if (error instanceof ServiceError || session.isAlive) throw error;
    throw new ServiceError("network", "lost its browser, which crashed", { maybeApplied: false });
  } finally {
    endNote();
  }
}

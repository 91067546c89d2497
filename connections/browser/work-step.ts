import type { StepEnd } from "../kit";
import { snapshot } from "./page/snapshot";
import type { Attempt } from "./recovery/attempt";
import { catchUp, turnBack } from "./recovery/catch-up";
import type { Recoveries } from "./recovery/recover";
import type { PageTrouble } from "./recovery/troubles";
import { firstWait } from "./recovery/wait-longer";
import { parseCheckpoint } from "./session/checkpoint";
import { checkpointOf, restore } from "./session/restore";
import { resultOf } from "./step-result";
import { tryStep } from "./try-step";
import { offer } from "./writes/offer";

const NOT_RESTORED = "The page was loaded again, and what had been entered on it could not all be entered again.";
const LOSES_THE_PAGE = ["WRONG_LOCATOR", "WRONG_FORM_INPUT", "PAGE_NOT_FOUND", "OTHER"];

export async function saveCheckpoint({ link, session }: Attempt): Promise<void> {
  const checkpoint = await session.unlessHeld(checkpointOf(session));
  if (checkpoint) link.visit.checkpoint = JSON.stringify({ ...checkpoint, asked: undefined });
}

/** A new session goes to the page that a person was asked about, or else to the checkpoint. */
async function comeBack(attempt: Attempt): Promise<void> {
  const checkpoint = parseCheckpoint(attempt.link.visit.checkpoint);
  const askedOn = attempt.answered?.page;
  if (!checkpoint || !askedOn) return turnBack(attempt, attempt.acted);
  // Whatever is wrong with that page is what the question was about.
  await restore(attempt.session, { ...checkpoint, ...askedOn, document: askedOn.document });
  attempt.acted = askedOn.acted;
}

/** Undefined if a request was held meanwhile. */
async function finish(attempt: Attempt, doubt?: PageTrouble): Promise<StepEnd | undefined> {
  const { session } = attempt;
  const page = await snapshot(session);
  await saveCheckpoint(attempt);
  if (session.gate.held.length > 0) return undefined;
  const end = await resultOf(attempt, doubt ? { problem: doubt.message, ...page } : page);
  if (doubt) session.borne.add(`${session.page.url()} ${doubt.subType}`);
  return end.is === "result" ? { ...end, trouble: doubt } : end;
}

/** Tries the step and its recoveries in turn, until it ends or is left with a trouble that has no more of them. */
export async function workStep(
  attempt: Attempt,
  recoveries: Recoveries,
  isNew: boolean,
): Promise<StepEnd | PageTrouble> {
  const { link, session } = attempt;
  if (isNew) await comeBack(attempt);
  else if (attempt.step.action === "open") session.behind = undefined;

  for (let toResume = isNew && attempt.answered !== undefined; ; ) {
    let inTheWay = await catchUp(attempt);
    if (inTheWay && LOSES_THE_PAGE.includes(inTheWay.category)) {
      session.behind = undefined;
      if (!attempt.acted) {
        await saveCheckpoint(attempt);
        const note = `${NOT_RESTORED} This step was not made.`;
        return { is: "result", ok: false, note, data: await snapshot(session) };
      }
      inTheWay = undefined;
    }
    if (attempt.answered?.answer.decision === "expire") return attempt.answered.trouble;
    if (toResume && !session.behind) {
      toResume = false;
      recoveries.judge(undefined);
      const resumed = await recoveries.resume(attempt);
      if (resumed !== "again") return resumed;
      continue;
    }

    const seen = inTheWay ?? (session.behind ? undefined : await tryStep(attempt));
    Object.assign(attempt, firstWait(link));
    recoveries.judge(seen);
    const [held] = session.gate.held;
    if (held) return offer(attempt, held, recoveries.recovered.length > 0);
    const next = seen && (await recoveries.next(attempt, seen));
    if (next === "again") continue;
    if (next && (next !== seen || !seen.usable || inTheWay)) return next;
    const end = await finish(attempt, seen);
    if (end) return end;
  }
}

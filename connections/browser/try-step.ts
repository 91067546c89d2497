import { actOnElement } from "./act-on-element";
import { addressOf } from "./addresses";
import { awaitPage } from "./page/await-page";
import type { Attempt } from "./recovery/attempt";
import type { PageTrouble } from "./recovery/troubles";
import { shortfallOf } from "./step-result";
import { awaitPutOff } from "./writes/put-off";

async function actOnce(attempt: Attempt): Promise<PageTrouble | undefined> {
  const { link, session, step, target, seconds } = attempt;
  if (target) {
    const left = await actOnElement(attempt, target);
    if (left) return left === "held" ? undefined : left;
  } else if (step.action === "open") await session.go(addressOf(step.path, link.config).url.href, seconds);
  attempt.acted = true;
  return undefined;
}

/** One try at a step, as far as it has still to go. It ends at once when a request is held. */
export async function tryStep(attempt: Attempt): Promise<PageTrouble | undefined> {
  const { session } = attempt;
  if (session.gate.held.length > 0) return undefined;
  const began = performance.now();
  const before = attempt.acted ? undefined : await actOnce(attempt);
  const left = attempt.step.action === "open" ? attempt.seconds - (performance.now() - began) / 1000 : attempt.seconds;
  if (!before && (attempt.step.action === "click" || attempt.step.action === "fill")) await awaitPutOff(session, left);
  const ofPage = before ?? (await awaitPage(session, left));
  // What the step was for is looked at even on a page that is in doubt, if that page can be used.
  const seen = ofPage && !ofPage.usable ? ofPage : ((await shortfallOf(attempt)) ?? ofPage);

  const { error } = session.document ?? {};
  if (error?.kind === "forbidden_host") throw error;
  return seen;
}

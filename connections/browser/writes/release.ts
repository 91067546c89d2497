import { ServiceError } from "../../kit";
import type { BrowserLink } from "../config";
import { awaitPage } from "../page/await-page";
import { isSignInAddress } from "../page/classify-sign-in";
import { cameBackRefused } from "../page/refused-form";
import { snapshot } from "../page/snapshot";
import { checkpointOf } from "../session/restore";
import type { Session } from "../session/session";
import { liveSession } from "../session/sessions";
import { requestOf, type Submission } from "./request";

/** The write has its answer by now, so the page gets only a moment here. The step waits for the rest. */
const GLANCE_SECONDS = 3;

function notSent(why: string): ServiceError {
  return new ServiceError("network", `was not called: ${why}`, { maybeApplied: false });
}

/** Nothing that goes wrong here may put a write that was answered in doubt. */
async function glance(session: Session, link: BrowserLink): Promise<object | undefined> {
  try {
    await awaitPage(session, GLANCE_SECONDS);
    if (session.page.url() !== session.base.url) session.rebase();
    const checkpoint = await session.unlessHeld(checkpointOf(session));
    if (checkpoint && link.visit) link.visit.checkpoint = JSON.stringify(checkpoint);
    const { alerts = [], ...page } = await snapshot(session);
    session.alerts.push(...alerts);
    return page;
  } catch {
    return undefined;
  }
}

/** Sends the request that is held, once, and gives the page its answer. */
export async function release(link: BrowserLink, approved: Submission): Promise<unknown> {
  const session = liveSession(link);
  const [held] = session?.gate.held ?? [];
  if (!session || !held) throw notSent("its browser had gone");
  if (JSON.stringify(requestOf(held.request, link)) !== JSON.stringify(approved)) {
    session.dropOffered();
    throw new ServiceError("refused", "was not called: the page now sends something else", { maybeApplied: false });
  }
  session.gate.held.shift();
  if (session.offered?.own) session.base.steps.pop();
  session.offered = undefined;

  const reply = await session.gate.send(held.request).catch((error: unknown) => {
    held.answer();
    throw error;
  });
  held.answer(reply);
  const { status } = reply;
  if (status >= 500) throw new ServiceError("unavailable", `answered ${status}`, { status, maybeApplied: true });
  if (status === 429 || status === 408)
    throw new ServiceError("rate_limited", `answered ${status}`, { status, maybeApplied: false });
  const page = { status, ...(await glance(session, link)) };
  if (status >= 400)
    throw new ServiceError("refused", `answered ${status}`, { status, maybeApplied: false, reply: page });
  if (await cameBackRefused(session, held.request, reply, approved.fields))
    throw new ServiceError("refused", "gave the form back with errors", { status, maybeApplied: false, reply: page });
  return page;
}

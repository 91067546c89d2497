import { brief, retryAfterSeconds, ServiceError } from "../../kit";
import type { BrowserLink } from "../config";
import { awaitPage } from "../page/await-page";
import { isSignInAddress } from "../page/classify-sign-in";
import { cameBackRefused } from "../page/refused-form";
import { snapshot } from "../page/snapshot";
import type { PageReply } from "../session/proxy";
import { checkpointOf } from "../session/restore";
import type { Session } from "../session/session";
import { liveSession } from "../session/sessions";
import { signedOutBy } from "../sign-in/signed-out-write";
import { type Delivered, deliver } from "./deliver";
import type { Submission } from "./request";

const SHORTEST_GLANCE_SECONDS = 3;

/** The page that follows may show a refusal. But a write that the host cuts short is in doubt, so half its time is kept back. */
function secondsToGlance({ config, visit }: BrowserLink, began: number): number {
  const spare = (visit?.limitSeconds ?? 0) / 2 - (performance.now() - began) / 1000;
  return Math.max(SHORTEST_GLANCE_SECONDS, Math.min(config.stepSeconds, spare));
}

/** A status that is neither a yes nor a no. */
function faultIn({ status, headers }: PageReply, now: Date): ServiceError | undefined {
  const details = { status, retryAfterSeconds: retryAfterSeconds(new Headers(headers), now) };
  if (status >= 500) return new ServiceError("unavailable", `answered ${status}`, { ...details, maybeApplied: true });
  if (status !== 429 && status !== 408) return undefined;
  return new ServiceError(status === 429 ? "rate_limited" : "network", `answered ${status}`, {
    ...details,
    maybeApplied: false,
  });
}

/** Nothing that goes wrong here may put a write that was answered in doubt. */
async function glance(session: Session, link: BrowserLink, began: number): Promise<object | undefined> {
  try {
    await awaitPage(session, secondsToGlance(link, began));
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

/** What a script was told, which its page need not show. */
function answerTo({ request, reply }: Delivered, { mask }: BrowserLink): string | undefined {
  const isText = /json|text\/plain|xml/.test(new Map(reply.headers).get("content-type") ?? "");
  return !request.navigates && isText ? brief(mask(reply.body.toString()), 2000) : undefined;
}

/** Sends the request that is held, once, and gives the page its answer. */
export async function release(link: BrowserLink, approved: Submission): Promise<unknown> {
  const session = liveSession(link);
  const [held] = session?.gate.held ?? [];
  if (!session || !held)
    throw new ServiceError("network", "was not called: its browser had gone", { maybeApplied: false });
  session.settleOffered();

  // Unless the write gets a yes or a no, the run goes on from its checkpoint. Left open, the page might try again.
  session.spoilt = true;
  const began = performance.now();
  const delivered = await deliver(session, held, approved, ({ href }) => isSignInAddress(href));
  const { request, reply } = delivered;
  const { status } = reply;
  const fault = faultIn(reply, link.now()) ?? (await signedOutBy(session, request, reply));
  if (fault) throw fault;
  session.spoilt = false;

  const page = { ...(await glance(session, link, began)), status, answer: answerTo(delivered, link) };
  const refusal = { status, maybeApplied: false, reply: page };
  if (status >= 400) throw new ServiceError("refused", `answered ${status}`, refusal);
  if (!(await cameBackRefused(session, request, reply, approved.fields))) return page;
  // After a redirect, a portal shows what was entered only once. Loaded again for a correction, the form would be empty.
  if (request.navigates) session.keepDocument();
  throw new ServiceError("refused", "gave the form back with errors", refusal);
}

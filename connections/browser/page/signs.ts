import { setTimeout as sleep } from "node:timers/promises";
import { retryAfterSeconds } from "../../kit";
import { mentionsAccount, observeAccount } from "../account/observe-account";
import type { AccountSigns } from "../account/recognise";
import type { Session } from "../session/session";
import { look, type Shown } from "./look";
import { lookForSignIn, type SignInSigns } from "./look-for-sign-in";
import { type Traffic, trafficOf } from "./traffic";

export type { Shown };

/** All that can be observed at one moment. */
export interface Signs extends Traffic {
  url: string;
  /** Of the page's own request. */
  status?: number;
  retryAfterSeconds?: number;
  failure?: { kind: string; message: string };
  /** The page is the answer to a write. */
  answersWrite: boolean;
  /** Undefined while the page does not answer. */
  shown?: Shown;
  signIn?: SignInSigns;
  /** Only for a page that may be about the account's password or second factor. */
  account?: AccountSigns;
}

const ANSWER_MS = 2000;

/** A page whose script is busy, or that is being replaced, does not answer. */
export function ifAnswered<T>(session: Session, asked: Promise<T>): Promise<T | undefined> {
  return session.unlessHeld(Promise.race([asked.catch(() => undefined), sleep(ANSWER_MS, undefined, { ref: false })]));
}

/** `since` is when the wait began, by `performance.now()`. */
export async function observe(session: Session, since = performance.now()): Promise<Signs> {
  const { gate, page, link } = session;
  const before = trafficOf(gate, since);
  const shown = before.navigating ? undefined : await ifAnswered(session, page.evaluate(look));
  const signIn = shown && (await ifAnswered(session, page.evaluate(lookForSignIn)));
  const account = mentionsAccount(shown) ? await ifAnswered(session, observeAccount(session)) : undefined;
  const traffic = trafficOf(gate, since);
  const { request, reply, error } = session.document ?? {};
  const retryAfter = reply?.headers.filter(([name]) => name === "retry-after");
  return {
    ...traffic,
    // What was seen may be from before an answer that has come since.
    fetching: before.fetching || traffic.fetching,
    quiet: before.quiet && traffic.quiet,
    url: session.page.url(),
    status: reply?.status,
    retryAfterSeconds: retryAfterSeconds(new Headers(retryAfter), link.now()),
    failure: error,
    answersWrite: session.base.document !== undefined || (request !== undefined && request.method !== "GET"),
    // A page that was replaced between the two looks has not been seen.
    shown: signIn && shown,
    signIn,
    account,
  };
}

import { addressOf } from "../addresses";
import { awaitPage } from "../page/await-page";
import { observe, type Signs } from "../page/signs";
import type { PageTrouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import { press } from "./send-form";
import { objectionTo, type Stage, stageOf } from "./verdict";

export interface Page {
  seen: PageTrouble | undefined;
  signs: Signs;
}

export async function settled(session: Session, address?: string): Promise<Page> {
  if (address) await session.go(address);
  const seen = await awaitPage(session, session.link.config.stepSeconds);
  return { seen, signs: await observe(session) };
}

/** From a page that only says to sign in: by its link, or else from the connection's sign-in page or its front page. */
export async function findForm(session: Session, begun: boolean): Promise<Page> {
  const { config } = session.link;
  let page: Page = { seen: undefined, signs: await observe(session) };
  for (const address of [undefined, addressOf(config.signInPath ?? "/", config).url.href]) {
    if (stageOf(page.signs, begun)) break;
    if (address) page = await settled(session, address);
    if (stageOf(page.signs, begun) || !page.signs.signIn?.offersSignIn) continue;
    await press(session, "link");
    page = await settled(session);
  }
  return page;
}

/** A script may take a while to show anything, so a form that has not changed is given some time. */
export async function answerTo(session: Session, stage: Stage, before: Signs): Promise<Page> {
  const end = performance.now() + session.within(session.link.config.partSeconds) * 1000;
  const fetched = session.document;
  for (; ; await session.pause()) {
    const page = await settled(session);
    const isSame = session.document === fetched && stageOf(page.signs, true) === stage;
    if (!isSame || objectionTo(stage, before, page.signs) || performance.now() > end) return page;
  }
}

/** The address that was asked for, before any redirects to the page that is showing. */
export function wantedBy(session: Session): string | undefined {
  const pages = session.gate.exchanges.filter(({ request }) => request.navigates);
  let first = session.document ? pages.indexOf(session.document) : -1;
  while (
    pages[first - 1]?.reply?.headers.some(([name]) => name === "location") &&
    pages[first - 1]?.request.method === "GET"
  )
    first--;
  const { request } = pages[first] ?? {};
  return request?.method === "GET" ? request.url.href : undefined;
}

/**
 * For a question to a person: the page comes back as it is now. Fetching it again could send another code, and
 * fetching its picture would make another CAPTCHA.
 */
export function keepPage(session: Session): void {
  const { reply } = session.document ?? {};
  if (!reply) return;
  const headers = reply.headers.filter(([name]) => name !== "set-cookie");
  headers.push(["content-security-policy", "img-src data:"]);
  session.base.document = { status: reply.status, headers, body: reply.body.toString("base64") };
}

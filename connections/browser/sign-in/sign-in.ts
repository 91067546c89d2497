/*
 * Signing in
 *
 * The host goes through the portal's forms by itself: it looks at what the page asks for (verdict.ts), types that and
 * sends it (send-form.ts), until the page that was wanted shows. Its requests are no writes (own-requests.ts).
 *
 * Portals lock accounts, so one sign-in is made at a time, and a password is barred in the database before it is sent
 * (turn.ts). Only seeing it work lifts the bar.
 */
import { type Credentials, hasAnotherPassword, promoteAccepted } from "../account/pending";
import { addressOf, isOurs } from "../addresses";
import { awaitPage } from "../page/await-page";
import { isSignInAddress } from "../page/classify-sign-in";
import { observe, type Signs } from "../page/signs";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Exchange } from "../session/gate";
import type { Session } from "../session/session";
import { chooseEntries, type Given, type Need } from "./entries";
import { mailSoFar } from "./mailed-code";
import { isSigningIn, type Sending } from "./own-requests";
import { press, sendForm, typeAccount, wipeCode } from "./send-form";
import { Turn } from "./turn";
import { isDenied, objectionTo, refusal, SILENT_FAILURE, type Stage, stageOf } from "./verdict";

export type SignedIn =
  | { is: "in" }
  /** Another sign-in kept the turn for too long. */
  | { is: "busy" }
  | { is: "needs"; need: Need; again?: boolean }
  | { is: "trouble"; trouble: PageTrouble };

export interface SignInOptions {
  /** The address that led to the sign-in page. */
  wanted?: string;
  /** What a person has answered, for the page that is showing. */
  given?: Given;
  /** A person has asked for this sign-in. */
  isTest?: boolean;
}

export interface Signing extends SignInOptions {
  session: Session;
  turn: Turn;
  sending: Sending;
  /** Of the stored credentials, which may be pending ones. */
  sent: Credentials;
  /** The sender's mails from before the last form was sent. */
  earlierMail: string[];
}

const NO_FORM = refusal(
  "OTHER",
  "The portal asks to sign in, but shows no form for it. Set the connection's sign-in page.",
);
const ELSEWHERE = refusal("OTHER", "The sign-in form leads outside the connection's hosts, so nothing was typed.");
const NOT_TYPED = trouble("SERVICE_UNAVAILABLE", "ELEMENT_TIMEOUT", "The sign-in form could not be filled in.");

const stopped = (seen: PageTrouble): SignedIn => ({ is: "trouble", trouble: seen });
const isDown = (seen?: PageTrouble): boolean =>
  seen?.confident === true && ["PAGE_STILL_LOADING", "SERVICE_UNAVAILABLE"].includes(seen.category);
/** The password was accepted, and the portal wants something done to the account (account/). */
const isAboutAccount = (seen?: PageTrouble): boolean =>
  seen?.category === "PASSWORD_UPDATE_REQUIRED" || seen?.subType === "TWO_FACTOR_SETUP_REQUIRED";

interface Page {
  seen: PageTrouble | undefined;
  signs: Signs;
}

async function settled(session: Session, address?: string): Promise<Page> {
  if (address) await session.go(address);
  const seen = await awaitPage(session, session.link.config.stepSeconds);
  return { seen, signs: await observe(session) };
}

/** From a page that only says to sign in: by its link, or else from the connection's sign-in page or its front page. */
async function findForm(session: Session, begun: boolean): Promise<Page> {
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
async function answerTo(session: Session, stage: Stage, before: Signs): Promise<Page> {
  const end = performance.now() + session.within(session.link.config.partSeconds) * 1000;
  const fetched = session.document;
  for (; ; await session.pause()) {
    const page = await settled(session);
    const isSame = session.document === fetched && stageOf(page.signs, true) === stage;
    if (!isSame || objectionTo(stage, before, page.signs) || performance.now() > end) return page;
  }
}

/** The portal was in no state to look at what it was sent. With no reply, that cannot be known. */
function outageIn(exchanges: Exchange[]): PageTrouble | undefined {
  const { reply, error } = exchanges.find(({ request }) => request.method !== "GET") ?? {};
  const { status = 0 } = reply ?? {};
  if (error?.details.maybeApplied === false)
    return trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal ${error.message}.`);
  if (status < 500 && status !== 429) return undefined;
  return { ...trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal answered ${status} to the sign-in.`), status };
}

/** Fills in one form and sends it. Returns the page that follows, or how the sign-in ends. */
async function pass(signing: Signing, stage: Stage, before: Signs): Promise<Page | SignedIn> {
  const { session, turn, sending } = signing;
  const { link, gate } = session;
  const places = [before.url, before.signIn?.action ?? before.url].filter((each) => !each.startsWith("javascript:"));
  if (!places.every((each) => isOurs(new URL(each), link.config))) return stopped(ELSEWHERE);
  const chosen = await chooseEntries(signing, stage, before);
  if ("is" in chosen) return chosen;
  const { entries, fingerprint, fromPerson } = chosen;
  if (entries.code) link.hide(entries.code);
  sending.typed.push(...[entries.password, entries.code].filter((text) => text !== undefined));
  sending.inDialog = before.signIn?.inDialog === true;
  if (!(await typeAccount(session, entries))) return stopped(NOT_TYPED);
  if (stage !== "code") signing.earlierMail = await mailSoFar(session);
  if (fingerprint) await turn.sending(fingerprint);

  const earlier = new Set(gate.exchanges);
  await sendForm(session, entries.code, sending);
  const page = await answerTo(session, stage, before);
  if (entries.code) await wipeCode(session);
  const exchanges = gate.exchanges.filter((each) => !earlier.has(each));
  // A password may have been hashed on its way, and a code cut into digits.
  for (const each of exchanges)
    if (each.request.body.length > 0) each.request = { ...each.request, body: Buffer.from("[hidden]") };

  const objection = isAboutAccount(page.seen) ? undefined : objectionTo(stage, before, page.signs);
  const outage = outageIn(exchanges);
  const next = stageOf(page.signs, true);
  if (objection === "captcha" || (fromPerson && objection?.subType === "CODE_REJECTED" && next === "code")) {
    await turn.clear();
    return { is: "needs", need: objection === "captcha" ? "picture" : "code", again: true };
  }
  if (objection && !(outage && objection.subType !== "LOCKED")) return stopped(await turn.refused(objection));
  if (outage || (next === "code" && stage !== "code") || isAboutAccount(page.seen)) await turn.clear();
  if (outage) return stopped(outage);
  if (exchanges.some(({ request, error }) => error && request.method !== "GET"))
    return stopped(trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", "The portal did not answer the sign-in."));
  return page;
}

/** A page with no form proves little, since a portal may answer a bad password with its front page. */
async function confirm({ session, turn, wanted }: Signing, landing: Page): Promise<SignedIn> {
  const isElsewhere = wanted && wanted !== landing.signs.url && !isSignInAddress(wanted);
  const { seen, signs } = isElsewhere && !isDenied(landing.signs) ? await settled(session, wanted) : landing;
  const isOffered = signs.signIn?.offersSignIn && !signs.signIn.offersSignOut && !isElsewhere;
  if (seen?.category === "LOGGED_OUT" || isOffered) return stopped(await turn.refused(SILENT_FAILURE));
  // One page may be forbidden to an account that is otherwise in order.
  if (isDenied(signs) && isDenied((await settled(session, session.link.config.baseUrl)).signs)) {
    const denied = refusal("ACCESS_DENIED", "The portal denies the account access.", signs.shown?.headline);
    return stopped(await turn.refused(denied));
  }
  await turn.clear();
  return seen && isAboutAccount(seen) ? stopped(seen) : { is: "in" };
}

async function goThrough(signing: Signing): Promise<SignedIn> {
  const { session, turn, given } = signing;
  const passed = new Set<Stage>();
  for (let page = await findForm(session, given !== undefined); ; ) {
    if (page.seen && isAboutAccount(page.seen)) return stopped(page.seen);
    const stage = stageOf(page.signs, passed.size > 0 || given !== undefined);
    if (!stage) {
      if (passed.size > 0 && page.seen?.subType !== "NAVIGATING") return confirm(signing, page);
      return stopped(page.seen && isDown(page.seen) ? page.seen : NO_FORM);
    }
    if (passed.has(stage) || (stage === "user" && passed.has("password"))) {
      const again =
        stage === "code" ? refusal("CODE_REJECTED", "The portal asked for the code again.") : SILENT_FAILURE;
      return stopped(await turn.refused(again));
    }
    passed.add(stage);
    // Taking it again makes it last for this form too.
    if (!(given?.need === "code" && stage === "code") && !(await turn.take())) return { is: "busy" };
    const next = await pass(signing, stage, page.signs);
    if ("is" in next) return next;
    page = next;
  }
}

/** After a change that was never confirmed, this finds out which credentials hold (account/pending.ts). */
async function withPending(signing: Signing): Promise<SignedIn> {
  const { session, wanted } = signing;
  let signed = await goThrough(signing);
  if (signed.is === "trouble" && (await hasAnotherPassword(session.link, signing.sent, signed.trouble.subType))) {
    await settled(session, wanted);
    signed = await goThrough(signing);
  }
  const isIn = signed.is === "in" || (signed.is === "trouble" && isAboutAccount(signed.trouble));
  if (isIn || (signed.is === "needs" && signed.need === "code")) await promoteAccepted(session.link, signing.sent);
  return signed;
}

/** Signs in from the page that is showing, with the connection's stored credentials. */
export async function signIn(session: Session, options: SignInOptions = {}): Promise<SignedIn> {
  const { gate, link } = session;
  const [turn, { writes }] = [new Turn(session), gate];
  const sending: Sending = { typed: [], isAwaited: false, inDialog: false };
  session.dropOffered();
  gate.writes = "pass";
  gate.mayPass = (request) => {
    const isOwn = isSigningIn(request, sending, link.config);
    sending.isAwaited &&= !isOwn;
    return isOwn;
  };
  try {
    return await withPending({ ...options, session, turn, sending, sent: {}, earlierMail: [] });
  } finally {
    gate.writes = writes;
    gate.mayPass = undefined;
    session.downloads.length = 0;
    await turn.giveBack();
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

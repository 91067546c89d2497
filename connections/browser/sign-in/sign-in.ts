/*
 * Signing in
 *
 * The host goes through the portal's forms by itself: it looks at what the page asks for (verdict.ts), types that and
 * sends it (pass-form.ts), until the page that was wanted shows. Its requests are no writes (own-requests.ts).
 *
 * Portals lock accounts, so one sign-in is made at a time, and a password is barred in the database before it is sent
 * (turn.ts). Only seeing it work lifts the bar.
 */
import { hasAnotherPassword, promoteAccepted } from "../account/pending";
import { isSignInAddress } from "../page/classify-sign-in";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import { isSigningIn, type Sending } from "./own-requests";
import { findForm, type Page, settled } from "./pages";
import { passForm } from "./pass-form";
import { type SignedIn, type SignInOptions, type Signing, stopped } from "./signing";
import { Turn } from "./turn";
import { isAboutAccount, isDenied, refusal, SILENT_FAILURE, type Stage, stageOf } from "./verdict";

const NOT_THIS_PAGE = trouble("OTHER", "OTHER", "The portal refuses this page, although the account is signed in.");
const NO_FORM = refusal(
  "OTHER",
  "The portal asks to sign in, but shows no form for it. Set the connection's sign-in page.",
);
const isDown = (seen?: PageTrouble): boolean =>
  seen?.confident === true && ["PAGE_STILL_LOADING", "SERVICE_UNAVAILABLE"].includes(seen.category);
/** A page with no form proves little, since a portal may answer a bad password with its front page. */
async function confirm({ session, turn, wanted }: Signing, landing: Page): Promise<SignedIn> {
  const { baseUrl } = session.link.config;
  const { url, answersWrite, signIn: form } = landing.signs;
  const proof = wanted && !isSignInAddress(wanted) ? wanted : undefined;
  const address = answersWrite ? (proof ?? baseUrl) : proof === url ? undefined : proof;
  const isPlain = form?.offersSignOut || !address || isSignInAddress(address);
  const asked = isPlain ? landing : await settled(session, address);
  // One page may be forbidden to an account that is otherwise in order.
  const { seen, signs } = isDenied(asked.signs) ? await settled(session, baseUrl) : asked;
  const isOut =
    seen?.category === "LOGGED_OUT" || (!proof && signs.signIn?.offersSignIn && !signs.signIn.offersSignOut);
  if (isDenied(signs) || (isOut && isDenied(landing.signs))) {
    const denied = refusal("ACCESS_DENIED", "The portal denies the account access.", landing.signs.shown?.headline);
    return stopped(await turn.refused(denied));
  }
  if (isOut) return stopped(await turn.refused(SILENT_FAILURE));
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
      if (passed.size > 0) return confirm(signing, page);
      if (page.signs.signIn?.offersSignOut) return stopped(NOT_THIS_PAGE);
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
    const next = await passForm(signing, stage, page.signs);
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
  gate.mayPass = (request, isRead) => {
    const isOwn = isSigningIn(request, { ...sending, isAwaited: sending.isAwaited && !isRead }, link.config);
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

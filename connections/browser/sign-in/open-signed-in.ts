import { awaitPage } from "../page/await-page";
import type { PageTrouble } from "../recovery/troubles";
import { trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import { signIn } from "./sign-in";
import type { SignedIn } from "./signing";

export function troubleOf(signed: SignedIn): PageTrouble | undefined {
  if (signed.is === "in") return undefined;
  if (signed.is === "trouble") return signed.trouble;
  if (signed.is === "busy") return trouble("SERVICE_UNAVAILABLE", "OTHER", "Another sign-in is under way.");
  const what = signed.need === "code" ? "a one-time code" : "a CAPTCHA";
  return trouble("LOGGED_OUT", "OTHER", `The portal asks for ${what}, which only a run can put to a person.`);
}

/** Opens a page in a spare session, signing in if the portal asks. Returns what is wrong with the page. */
export async function openSignedIn(session: Session, url: string): Promise<PageTrouble | undefined> {
  const { stepSeconds } = session.link.config;
  await session.go(url);
  const seen = await awaitPage(session, stepSeconds);
  if (seen?.category !== "LOGGED_OUT") return seen;
  const left = troubleOf(await signIn(session, { wanted: url }));
  if (left) return left;
  // What was turned away before says nothing of the page as it loads now.
  await session.go("about:blank");
  session.gate.exchanges.length = 0;
  session.gate.dropped = 0;
  await session.go(url);
  return awaitPage(session, stepSeconds);
}

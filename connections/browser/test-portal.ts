import { brief, ServiceError } from "../kit";
import { addressOf } from "./addresses";
import type { BrowserLink } from "./config";
import { awaitPage } from "./page/await-page";
import { observe } from "./page/signs";
import { withSpareSession } from "./session/sessions";
import { troubleOf } from "./sign-in/open-signed-in";
import { signIn } from "./sign-in/sign-in";

/** The host gives a test 20 s, and has no report of one that it cuts short. */
const WAITING_MS = 18_000;

export function testPortal(link: BrowserLink): Promise<string> {
  const { config, secret } = link;
  return withSpareSession(link, async (session) => {
    session.until = performance.now() + WAITING_MS;
    await session.go(addressOf(config.signInPath ?? "", config).url.href);
    const seen = await awaitPage(session, config.stepSeconds);
    const isAsked = seen?.category === "LOGGED_OUT";
    if (seen && !isAsked && !seen.usable)
      throw new ServiceError("unavailable", `did not open. ${seen.message}`, { maybeApplied: false });
    const title = async (): Promise<string> => `“${brief(link.mask(await session.page.title()))}”`;
    if (!isAsked && !(secret.password && (await observe(session)).signIn?.offersSignIn)) {
      const untried = secret.password ? " It did not ask to sign in, so the password was not tried." : "";
      return `The portal opened, at ${await title()}.${untried}`;
    }

    const signed = await signIn(session, {
      isTest: true,
      wanted: isAsked && !config.signInPath ? config.baseUrl : undefined,
    });
    const left = troubleOf(signed);
    if (!left) return `Signed in, and the portal opened at ${await title()}.`;
    if (signed.is === "needs") return `Signing in could not be finished. ${left.message}`;
    const isOfAccount = left.category === "AUTHENTICATION" || left.category === "PASSWORD_UPDATE_REQUIRED";
    throw new ServiceError(isOfAccount ? "auth" : "unavailable", `did not sign in. ${left.message}`, {
      maybeApplied: false,
    });
  });
}

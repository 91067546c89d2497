import { type PageTrouble, trouble } from "../recovery/troubles";
import type { SignInSigns } from "./look-for-sign-in";
import type { Signs } from "./signs";

// Pure. A password field alone makes no sign-in page: settings, approvals and new users' forms have them too.

export const SIGNS_IN = /\b(sign|log) ?-?(in|on)\b/i;
/** To “sign off” is as often to approve something. */
export const SIGNS_OUT = /\b(sign[ _-]?out|log[ _-]?(out|off))\b/i;
const DOES_MORE =
  /\b(save|create|add|update|change|delete|remove|approve|pay|register|sign up|reset|search|find|subscribe|invite|connect|test)\b/i;
const EXPIRED = /session (has |is )?(expired|timed out)|session time-?out|inactiv/i;
const INVALIDATED =
  /(signed|logged) (out|off)|(signed|logged) in (elsewhere|from|on another)|session (is|was|has been) (no longer valid|invalid|ended|revoked|terminated)|invalid session/i;
const BARE_LENGTH = 600;

export function isSignInAddress(address: string): boolean {
  const { pathname, hash } = new URL(address, "http://portal");
  return /\/((log|sign)[_-]?[io]n|sso|sessions?\/new)(\.\w+)?\/?(\?|$)/i.test(hash.startsWith("#/") ? hash : pathname);
}

export const isBare = ({ shown }: Signs): boolean => !shown?.records && (shown?.content ?? 0) < BARE_LENGTH;

/** A form that asks for the account's name or its password, and for nothing that is not a part of signing in. */
export function asksForAccount(form: SignInSigns): boolean {
  const { user, passwords, newPasswords, others, button } = form;
  return (user || passwords > 0) && passwords < 2 && newPasswords === 0 && others === 0 && !DOES_MORE.test(button);
}

export function isSignInForm(signs: Signs): boolean {
  const { signIn: form, url, shown } = signs;
  if (!form || !asksForAccount(form)) return false;
  const isHeaded = form.headings.some((each) => SIGNS_IN.test(each) || EXPIRED.test(each));
  const isNamed = isHeaded || SIGNS_IN.test(form.button);
  if (form.inDialog) return form.passwords > 0 && isNamed;
  if (form.offersSignOut) return false;
  if (isSignInAddress(url)) return true;
  // A page with content of its own may have a box for signing in beside it.
  if (form.besideContent && !SIGNS_IN.test(shown?.headline ?? "")) return false;
  return isNamed || (form.user && form.declared);
}

export function classifySignIn(signs: Signs): PageTrouble | undefined {
  const { signIn: form, status = 200 } = signs;
  if (!form || status >= 500) return undefined;
  const text = form.lines.join(" ");
  const subType = EXPIRED.test(text) ? "SESSION_EXPIRED" : INVALIDATED.test(text) ? "INVALIDATED" : "SENT_TO_LOGIN";
  const isShutOut = isBare(signs) && !form.offersSignOut;
  if (isShutOut && form.captcha && !form.user && form.passwords + form.others === 0)
    return trouble("LOGGED_OUT", "OTHER", "The portal shows a CAPTCHA.");
  const saysSo = isShutOut && form.offersSignIn && subType !== "SENT_TO_LOGIN";
  if (!(isSignInForm(signs) || (status === 401 && !form.offersSignOut) || saysSo)) return undefined;
  const message = {
    SESSION_EXPIRED: "The session has expired.",
    INVALIDATED: "The portal has ended the session.",
    SENT_TO_LOGIN: "The portal asks to sign in.",
  }[subType];
  return trouble("LOGGED_OUT", subType, message);
}

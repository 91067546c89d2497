import type { BrowserConfig } from "../config";
import type { PageRequest } from "../session/proxy";
import { fits } from "../writes/forms";

const OF_SIGNING_IN =
  /(^|\/)((log|sign)[_-]?[io]n|auth[n]?|authenticate|token|sso|saml2?|oauth2?|oidc|mfa|2fa|otp)([/.]|$)/i;
const PROOF = /(^|[&"])(SAMLRe(quest|sponse)|id_token|wresult)[="]/;

export interface Sending {
  /** The passwords and codes that the host has typed. */
  typed: string[];
  /** The host has just sent a form, and the page has made no request for it yet. */
  isAwaited: boolean;
  inDialog: boolean;
}

/**
 * Whether a request is a part of signing in, and so may pass the ledger by. A page may send others meanwhile: many
 * make the write that met a 401 again as soon as they are signed in.
 */
export function isSigningIn(request: PageRequest, sending: Sending, { forms, baseUrl }: BrowserConfig): boolean {
  const { method, url, navigates } = request;
  if (forms.some((form) => fits(form.request, method, url, baseUrl))) return false;
  if (OF_SIGNING_IN.test(url.pathname) || (sending.isAwaited && (navigates || !sending.inDialog))) return true;
  const body = request.body.toString();
  const spellings = (text: string): string[] => [
    JSON.stringify(text).slice(1, -1),
    new URLSearchParams({ "": text }).toString().slice(1),
    encodeURIComponent(text),
  ];
  return PROOF.test(body) || sending.typed.flatMap(spellings).some((text) => body.includes(text));
}

import type { BrowserConfig } from "../config";
import type { Gate } from "../session/gate";
import { isSigningIn } from "../sign-in/own-requests";
import { fits } from "../writes/forms";

const OF_THE_ACCOUNT = /passw(or)?d|pwd|authenticator|totp|two.?factor|\b(skip|later|snooze)\b/i;

export interface Press {
  /** The host has filled the form in. */
  hasTyped: boolean;
  inDialog: boolean;
}

/**
 * Picks out the requests of one press on a page about the account, which may pass the ledger by. A page may send others
 * meanwhile: a dialog that is put off, or done with, often goes on with the write that it interrupted.
 */
export function ownRequestsOf({ hasTyped, inDialog }: Press, config: BrowserConfig): Gate["mayPass"] {
  let isAwaited = true;
  return (request, isRead) => {
    const { method, url, navigates } = request;
    if (config.forms.some((form) => fits(form.request, method, url, config.baseUrl))) return false;
    const isOwn =
      (isAwaited && !isRead && (hasTyped || (navigates && !inDialog))) ||
      OF_THE_ACCOUNT.test(url.pathname) ||
      isSigningIn(request, { typed: [], isAwaited: false, inDialog }, config);
    isAwaited &&= !isOwn;
    return isOwn;
  };
}

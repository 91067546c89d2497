import type { BrowserLink, BrowserSecret } from "../config";
import { fingerprintOf, withRecord } from "../sign-in/record";
import { type Credential, FIELDS, promoted } from "./stored-secret";

// Signing in after a change that was never confirmed.

export type Credentials = Pick<BrowserSecret, "username" | Credential>;

const MEANS_WRONG = ["BAD_CREDENTIALS", "SILENT_FAILURE"];

/**
 * The old password goes first, and the pending one only once the portal has refused that. The other way round, a
 * refusal would prove nothing, since the change could still be on its way.
 *
 * A pending key goes first, since a portal that required set-up knows no older one.
 */
export async function credentialsToTry(link: BrowserLink): Promise<Credentials> {
  const { username, password, pendingPassword, authenticator, pendingAuthenticator } = await link.renewSecret(
    () => false,
    async (stored) => stored,
  );
  const bar = pendingPassword && (await withRecord(link, ({ barred }) => barred[fingerprintOf(username, password)]));
  return {
    username,
    password: bar && MEANS_WRONG.includes(bar.subType) ? pendingPassword : password,
    authenticator: pendingAuthenticator ?? authenticator,
  };
}

/** After a refusal: whether there is a pending password to try, or one that another run has only just set. */
export async function hasAnotherPassword(link: BrowserLink, refused: Credentials, subType: string): Promise<boolean> {
  if (refused.password === undefined || !MEANS_WRONG.includes(subType)) return false;
  return (await credentialsToTry(link)).password !== refused.password;
}

/** Puts in force whatever the portal has just accepted, if that was pending. */
export async function promoteAccepted(link: BrowserLink, accepted: Credentials): Promise<void> {
  if (link.visit?.rehearsing) return;
  for (const credential of ["password", "authenticator"] as const) {
    const value = accepted[credential];
    if (value === undefined) continue;
    await link.renewSecret(
      (secret) => secret[FIELDS[credential].pending] === value,
      async (secret) => promoted(secret, credential, link.now()),
    );
  }
}

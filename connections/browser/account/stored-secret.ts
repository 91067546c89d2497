import type { BrowserSecret } from "../config";

// Pure. How the secret of a portal's connection changes.

/** For each credential that Casework can change: its field while that is unconfirmed, and the time when it was confirmed. */
export const FIELDS = {
  password: { pending: "pendingPassword", setAt: "passwordSetAt" },
  authenticator: { pending: "pendingAuthenticator", setAt: "authenticatorSetAt" },
} as const;

export type Credential = keyof typeof FIELDS;

export function promoted(secret: BrowserSecret, credential: Credential, now: Date): BrowserSecret {
  const { pending, setAt } = FIELDS[credential];
  return { ...secret, [credential]: secret[pending], [pending]: undefined, [setAt]: now.getTime() };
}

/** What to tell people of a change that a run has stored. A pending value is nothing to tell yet. */
export function describeChange(before: BrowserSecret, after: BrowserSecret): string | undefined {
  if (after.password !== before.password) return "Changed the account's password, as the portal asked";
  if (after.authenticator !== before.authenticator) return "Set up an authenticator, as the portal required";
  return undefined;
}

/**
 * Nobody can type again what only Casework knows, so that outlasts an edit: until the edit names another account, or
 * gives another value for it. Nor can an edit set it.
 */
export function afterEdit(stored: BrowserSecret, edited: BrowserSecret): BrowserSecret {
  const secret = { ...edited };
  const isSameAccount =
    !edited.username || !stored.username || edited.username.toLowerCase() === stored.username.toLowerCase();
  for (const credential of ["password", "authenticator"] as const) {
    const { pending, setAt } = FIELDS[credential];
    const isKept = isSameAccount && [undefined, stored[credential]].includes(edited[credential]);
    secret[pending] = isKept ? stored[pending] : undefined;
    secret[setAt] = isKept ? stored[setAt] : undefined;
    if (secret[setAt] !== undefined) secret[credential] = stored[credential];
  }
  return secret;
}

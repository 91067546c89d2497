import { Secret, TOTP, URI } from "otpauth";

const SHORTEST_KEY_BYTES = 10;

/** From a key in base32, with or without spaces, or from an otpauth:// address. Undefined if it is neither. */
export function authenticatorOf(stored: string): TOTP | undefined {
  try {
    const read = /^otpauth:/i.test(stored)
      ? URI.parse(stored)
      : new TOTP({ secret: Secret.fromBase32(stored.replace(/[\s-]/g, "").toUpperCase()) });
    return read instanceof TOTP && read.secret.bytes.length >= SHORTEST_KEY_BYTES ? read : undefined;
  } catch {
    return undefined;
  }
}

// How a secret is known that the host was never told. The patterns are text, so that they can be handed to a page.

export const SECRET_SIGNS = {
  /** Tried on a field's type, autocomplete, name, id and label. */
  field:
    "passw(or)?d|passcode|pwd|one.?time|(?<![a-z])(t?otp|mfa|2fa|pin)(?![a-z])|(verification|security|authenticat\\w+|recovery|backup).?(code|key)|secret(?!a)",
  /** The text of a page on which an authenticator is set up. Any picture there may be its QR code. */
  enrolling: "authenticator|qr.?code|otpauth|two.?(factor|step)|(?<![a-z])(2fa|totp|mfa)(?![a-z])",
  /** An authenticator's key, whole or in groups of four. */
  key: "otpauth(:|%3A)[^\\s\"'<]+|\\b(?:[A-Z2-7]{16,}|[A-Z2-7]{4}(?:[ -][A-Z2-7]{4}){3,}|(?=[a-z -]{0,40}[2-7])(?:[a-z2-7]{16,}|[a-z2-7]{4}(?:[ -][a-z2-7]{4}){3,}))\\b",
};

export type SecretSigns = typeof SECRET_SIGNS;

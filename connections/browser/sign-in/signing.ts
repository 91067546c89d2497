import type { Credentials } from "../account/pending";
import type { PageTrouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import type { Sending } from "./own-requests";
import type { Turn } from "./turn";

/** What only a person can give: a code, the text of a CAPTCHA's picture, or a way round a CAPTCHA that has no text. */
export type Need = "code" | "picture" | "widget";

export type SignedIn =
  | { is: "in" }
  /** Another sign-in kept the turn for too long. */
  | { is: "busy" }
  | { is: "needs"; need: Need; again?: boolean }
  | { is: "trouble"; trouble: PageTrouble };

export interface SignInOptions {
  /** The address that led to the sign-in page. */
  wanted?: string;
  /** What a person has answered, for the page that is showing. */
  given?: { need: Need; text: string };
  /** A person has asked for this sign-in. */
  isTest?: boolean;
}

/** One sign-in under way. */
export interface Signing extends SignInOptions {
  session: Session;
  turn: Turn;
  sending: Sending;
  /** Of the stored credentials, which may be pending ones. */
  sent: Credentials;
  /** The sender's mails from before the last form was sent. */
  earlierMail: string[];
}

export const stopped = (seen: PageTrouble): SignedIn => ({ is: "trouble", trouble: seen });

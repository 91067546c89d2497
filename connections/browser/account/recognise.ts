import { brief } from "../../kit";
import { type PageTrouble, trouble } from "../recovery/troubles";
import { buttonFor, codeFields, passwordFields } from "./controls";
import type { AccountPage } from "./look-at-account";

// Pure. A settings page has the same forms as these pages, so a form alone is never enough: the page must also demand
// it, offer to put it off, or have come in place of the page that was asked for.

export interface AccountSigns extends AccountPage {
  /** The portal redirected here from an address that is not about the account. */
  imposed: boolean;
}

/** A page that stands in the way has little else on it. */
const SHORT = 1200;
/** "You must change your password every 90 days" states a policy, and demands nothing. */
const POLICY = /\b(if|when|whenever|once|every|each|after \d+|in case)\b/i;

const anyOf = (...wordings: string[]): RegExp => new RegExp(wordings.join("|"), "i");
const MUST = "(must|need to|have to|required to|requires (you|that you)( to)?)( now| first)?";
const RENEW = "(change|update|reset|renew|set|choose|create)";
const PASSWORD_DEMAND = anyOf(
  "password (has |is )?(now )?expired|expired password",
  `${MUST} ${RENEW} (your|a|the)( \\w+)? password`,
  "password (must|needs to|has to) be (changed|updated|reset)",
  "(password (change|update|reset)|new password) (is )?required",
  `${RENEW} (your|a)( \\w+)? password (to continue|before (you|continuing))`,
);
const FACTOR = "(two.?(factor|step)|2.?(factor|step)|multi.?factor|\\b2fa|\\bmfa|authenticator)";
const ENROL = "(set(ting)?.?up|enable|turn on|enrol+(ment)?|register|configure|activate|add)";
const SET_UP = anyOf(`\\b${ENROL}\\b.{0,30}${FACTOR}`, `${FACTOR}.{0,30}\\b(set-?up|enrol+ment)\\b`);
const SCAN = /\bscan (this|the) (\w+ )?(qr|code|barcode|image)/i;
const FACTOR_DEMAND = anyOf(
  `${MUST} ${ENROL}.{0,30}${FACTOR}`,
  `requires? .{0,30}${FACTOR}|${FACTOR}.{0,30}\\b(?<!not )(required|mandatory)`,
  `${ENROL}.{0,30}${FACTOR}.{0,30}(to continue|before (you|continuing))`,
);

function sentenceWith({ text }: AccountPage, wording: RegExp): string | undefined {
  return text.split(/(?<=[.!?])\s+|\n+/).find((sentence) => wording.test(sentence) && !POLICY.test(sentence));
}

const saying = (words: string): string => (words ? ` It says: “${brief(words, 200)}”` : "");
const isSmall = ({ text, records }: AccountPage): boolean => text.length < SHORT && !records;

function passwordUpdate(page: AccountSigns): PageTrouble | undefined {
  const { fresh, current } = passwordFields(page);
  const others = page.fields.filter(({ type, shows }) => !/password|checkbox/.test(type) && shows === undefined);
  const demand = sentenceWith(page, PASSWORD_DEMAND);
  const canSkip = buttonFor(page, "skip") !== undefined;
  const isAbout = /password/i.test(page.inDialog ? page.text : page.heading);
  const isForm = fresh.length > 0 && (demand || (isAbout && others.length === 0 && (canSkip || page.imposed)));
  const isNotice =
    current === undefined &&
    isAbout &&
    isSmall(page) &&
    others.length === 0 &&
    (canSkip ? demand || /expir|\b(change|update)\b/i.test(page.text) : demand);
  if (!isForm && !isNotice) return undefined;
  const message = canSkip
    ? `The portal offers to change the account's password.${saying(demand ?? page.heading)} Let the agent skip an optional password update, or change the password in the portal and enter it in this connection.`
    : `The portal requires a new password.${saying(demand ?? page.heading)} Change it in the portal and enter it in this connection, or let the agent choose a new password.`;
  return trouble("PASSWORD_UPDATE_REQUIRED", "OTHER", message);
}

/** Whether an authenticator can be set up here, be that required or not. */
export function isEnrolment(page: AccountPage): boolean {
  const isAbout = new RegExp(FACTOR, "i").test(page.text);
  return page.links.length > 0 || (isAbout && SCAN.test(page.text)) || sentenceWith(page, SET_UP) !== undefined;
}

function twoFactorSetUp(page: AccountSigns): PageTrouble | undefined {
  if (!isEnrolment(page) || buttonFor(page, "skip") !== undefined) return undefined;
  const demand = sentenceWith(page, FACTOR_DEMAND);
  const showsKey = page.links.length > 0 || SCAN.test(page.text) || /\b(key|secret)\b\s*(:|\n|below)/i.test(page.text);
  const isTitled = SET_UP.test(page.heading) || (page.inDialog && SET_UP.test(page.text));
  // A page that asks for a code at sign-in may also say that two-factor is required, and speak of setting it up.
  const isForm = showsKey || (isTitled && codeFields(page).length > 0);
  const isAbout = isTitled || new RegExp(FACTOR, "i").test(page.heading);
  const isNotice = isAbout && isSmall(page) && page.fields.every(({ type }) => /radio|checkbox/.test(type));
  if (!(isForm && (demand || page.imposed)) && !(isNotice && (demand || (isTitled && page.imposed)))) return undefined;
  const message = `The portal requires two-factor set-up.${saying(demand ?? page.heading)} Set up an authenticator in the portal and enter its key in this connection, or let the agent set one up.`;
  return trouble("AUTHENTICATION", "TWO_FACTOR_SETUP_REQUIRED", message);
}

export function isAccountDemand(seen: PageTrouble | undefined): boolean {
  return seen?.category === "PASSWORD_UPDATE_REQUIRED" || seen?.subType === "TWO_FACTOR_SETUP_REQUIRED";
}

/** What the portal wants done to the account before any work can go on, if anything. */
export function recogniseAccount(page: AccountSigns | undefined): PageTrouble | undefined {
  return page && (passwordUpdate(page) ?? twoFactorSetUp(page));
}

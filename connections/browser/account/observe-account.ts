import type { Shown } from "../page/look";
import type { Session } from "../session/session";
import { lookAtAccount, MARKS } from "./look-at-account";
import { type AccountSigns, isEnrolment } from "./recognise";
import { backupCodesIn, keysIn } from "./shown-secrets";

const MENTION = /password|authenticat|factor|2fa|mfa|(two|2).?step|(backup|recovery) code/i;
const OF_THE_ACCOUNT = /password|settings?|profile|security|preferences|2fa|mfa|factor|account\/?$/i;
/** `Shown` has no more of a page's text. */
const CUT = 2000;

function isImposed({ gate, document }: Session): boolean {
  const pages = gate.exchanges.filter(({ request }) => request.navigates);
  const before = pages.slice(0, document ? pages.indexOf(document) : 0);
  const asked = before[before.findLastIndex(({ reply }) => !reply?.headers.some(([name]) => name === "location")) + 1];
  return asked !== undefined && !OF_THE_ACCOUNT.test(asked.request.url.pathname);
}

export function mentionsAccount(shown: Shown | undefined): boolean {
  return shown !== undefined && (shown.text.length >= CUT || MENTION.test(shown.text));
}

/** Any key or backup code on the page is masked from here on, even if it is a page that an agent opened by itself. */
export async function observeAccount(session: Session): Promise<AccountSigns> {
  const page = await session.page.evaluate(lookAtAccount, MARKS);
  const codes = page.records ? [] : backupCodesIn(page.text);
  for (const secret of [...(isEnrolment(page) ? keysIn(page) : []), ...(codes.length > 3 ? codes : [])])
    session.link.hide(secret);
  return { ...page, imposed: isImposed(session) };
}

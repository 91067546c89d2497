import { brief, type Finding, ServiceError, type Write } from "../../kit";
import { addressOf } from "../addresses";
import type { BrowserLink } from "../config";
import { inFrames } from "../page/find";
import type { Session } from "../session/session";
import { withSpareSession } from "../session/sessions";
import { openSignedIn } from "../sign-in/open-signed-in";
import type { Check } from "./forms";

export interface CheckPage {
  text: string;
  /** It is the page that was asked for, and nothing is wrong with it. */
  isSound: boolean;
  /** None of its requests for data failed or was kept back. */
  isWhole: boolean;
}

const MAY_PASS = ["PAGE_STILL_LOADING", "SERVICE_UNAVAILABLE", "UPSTREAM_ERROR"];
const ALREADY_SHOWN = "already_shown";

const plain = (text: string): string => text.replace(/\s+/g, " ").toLowerCase();

/** As whole words: “order 104” is not in “order 1042”, nor in “order 104-2”. Returns it with what follows on its line. */
function placeOf(wanted: string | undefined, text: string): string | undefined {
  if (!wanted) return undefined;
  const words = plain(wanted)
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replaceAll(" ", "\\s+");
  const before = /^[\p{L}\p{N}]/u.test(wanted) ? "(?<![\\p{L}\\p{N}][-./,_]?)" : "";
  const after = /[\p{L}\p{N}]$/u.test(wanted) ? "(?![-./,_]?[\\p{L}\\p{N}])" : "";
  const found = new RegExp(`${before}${words}${after}.*`, "iu").exec(text);
  return found ? text.slice(text.lastIndexOf("\n", found.index) + 1, found.index) + found[0] : undefined;
}

/** Only the page's own word that there is none can have a write sent again. */
export function findingOn({ text, isSound, isWhole }: CheckPage, check: Check): Finding {
  const [shown, none] = [placeOf(check.shows, text), placeOf(check.none, text)];
  const cannotTell = (what: string): Finding => ({ kind: "cannot_tell", why: `The check page ${check.path} ${what}.` });
  if (shown && none) return cannotTell(`shows both “${check.shows}” and “${check.none}”`);
  if (shown && isSound) return { kind: "found", result: { path: check.path, shows: brief(shown, 500) } };
  if (placeOf(check.pending, text)) return { kind: "not_yet" };
  if (!isSound) return cannotTell("did not open as it should");
  if (check.none && !none) return cannotTell(`shows neither “${check.shows}” nor “${check.none}”`);
  return { kind: "miss", conclusive: none !== undefined && isWhole };
}

async function read(session: Session, check: Check): Promise<CheckPage> {
  const { link, gate } = session;
  const { url } = addressOf(check.path, link.config);
  const trouble = await openSignedIn(session, url.href);
  if (trouble && !trouble.usable && MAY_PASS.includes(trouble.category))
    throw new ServiceError("unavailable", `did not show its check page. ${trouble.message}`, { maybeApplied: false });

  const texts = await inFrames(session.page, (frame) => frame.locator("body").innerText({ timeout: 10_000 }));
  const text = link.mask(texts.join("\n"));
  const saysNone = trouble?.category === "PAGE_NOT_FOUND" && placeOf(check.none, text) !== undefined;
  // A redirect can lead to the record itself. Anywhere else, such as a home page, shows nothing either way.
  const isThere = new URL(session.page.url()).pathname.replace(/\/$/, "") === url.pathname.replace(/\/$/, "");
  const hasFailed = gate.exchanges.some(({ reply }) => !reply || (reply.status >= 400 && reply.status !== 404));
  return {
    text,
    isSound: (!trouble || trouble.usable === true || saysNone) && (isThere || placeOf(check.shows, text) !== undefined),
    isWhole: (!trouble || saysNone) && !hasFailed && gate.dropped === 0 && gate.underWay.size === 0,
  };
}

async function look(link: BrowserLink, check: Check): Promise<Finding> {
  return findingOn(await withSpareSession(link, (session) => read(session, check)), check);
}

/** For the ledger to keep with a write that has no reference. */
export async function lookBefore(link: BrowserLink, check: Check): Promise<string | undefined> {
  return (await look(link, check)).kind === "miss" ? undefined : ALREADY_SHOWN;
}

export async function lookFor(
  link: BrowserLink,
  check: Check,
  { memo }: Write<unknown>,
  others: unknown[],
): Promise<Finding> {
  const finding = await look(link, check);
  if (finding.kind !== "found") return finding;
  if (memo === ALREADY_SHOWN)
    return { kind: "cannot_tell", why: `The check page shows “${check.shows}”, but may have before this was sent.` };
  return others.length > 0 ? { kind: "explained" } : finding;
}

import { brief } from "../../kit";
import { recogniseAccount } from "../account/recognise";
import { type PageTrouble, trouble } from "../recovery/troubles";
import { classifySignIn } from "./classify-sign-in";
import type { Shown, Signs } from "./signs";
import { readingOf, tellsOfFault, tellsOfPrerequisite } from "./wordings";

// Pure. Words alone never make a verdict confident: that takes a status, a failed request or a busy state as well.

type Verdict = PageTrouble | undefined;

/** An error page says little. */
const BARE_LENGTH = 600;

const isBare = ({ content, records, form }: Shown): boolean => content < BARE_LENGTH && !records && !form;
const saying = (words: string): string => (words ? ` It says: “${brief(words, 200)}”` : "");
const doubted = (seen: PageTrouble): PageTrouble => ({ ...seen, confident: false });
const butUsable = (seen: PageTrouble): PageTrouble => ({ ...seen, confident: false, usable: true });

function byServerStatus(status: number, { retryAfterSeconds }: Signs, shown: Shown): PageTrouble {
  const reading = readingOf(shown.headline);
  const isMaintenance = reading === "maintenance" || (status === 503 && /maintenance/i.test(shown.text));
  const isCrash = status === 500 && reading === "crashed";
  const subType = isMaintenance ? "MAINTENANCE" : isCrash ? "APPLICATION_ERROR" : "HTTP_ERROR";
  const seen = trouble("SERVICE_UNAVAILABLE", subType, `The portal answered ${status}.${saying(shown.headline)}`);
  return status === 500 && shown.form ? butUsable(seen) : { ...seen, status, retryAfterSeconds };
}

function byStatus(signs: Signs, shown: Shown): Verdict {
  const { status = 200, answersWrite } = signs;
  if (status >= 500 || status === 429 || status === 408) return byServerStatus(status, signs, shown);
  // The refusal of a write is for the performer to read.
  if (status < 400 || answersWrite) return undefined;
  const message = `The portal answered ${status}.${saying(shown.headline)}`;
  const isConflict = [409, 423, 425].includes(status);
  let seen = trouble("OTHER", "OTHER", message);
  if (status === 404 || status === 410) seen = trouble("PAGE_NOT_FOUND", "OTHER", "There is no such page.");
  else if ([412, 424, 428].includes(status) || (isConflict && tellsOfPrerequisite(shown.text)))
    seen = trouble("UPSTREAM_ERROR", "PREREQUISITE_NOT_MET", message);
  else if (isConflict) seen = trouble("UPSTREAM_ERROR", "TIMING_RACE", message);
  return shown.form && readingOf(shown.headline) !== "missing" ? butUsable(seen) : seen;
}

function byLoading(signs: Signs, shown: Shown): Verdict {
  const { fetching, framing, partFailed, answersWrite } = signs;
  const loading = (subType: Parameters<typeof trouble<"PAGE_STILL_LOADING">>[1], message: string): PageTrouble =>
    trouble("PAGE_STILL_LOADING", subType, message);
  const fault = shown.alerts.find(tellsOfFault) ?? (readingOf(shown.headline) && shown.headline);
  const part = shown.busy.find(({ declared, lazy, inView }) => declared && (inView || !lazy));
  if (fault && shown.busy.length > 0 && isBare(shown))
    return doubted(loading("SPINNER", `The page shows that it is busy, beside an error.${saying(fault)}`));
  if (shown.content === 0 && shown.busy.length > 0) return loading("SPINNER", "The page still shows that it is busy.");
  if (shown.content === 0 && partFailed && !fetching)
    return trouble("UPSTREAM_ERROR", "SILENT_FAILURE", "The page could not get its content, and says nothing of it.");
  if (shown.content === 0 && (fetching || !(shown.framed || answersWrite)))
    return loading("EMPTY_CONTENT", "The page is still empty.");
  if (!shown.loaded && fetching) return loading("PARTIAL_PAGE", "Only a part of the page has loaded.");
  if (framing) return loading("COMPONENT", "A frame in the page is still loading.");
  if (!part) return undefined;
  const seen = part.lazy
    ? loading("LAZY_CONTENT", "More of the page is still loading.")
    : loading("COMPONENT", `A part of the page is still loading.${saying(part.label)}`);
  return fetching && !fault ? seen : butUsable(seen);
}

function byWords({ partFailed, answersWrite }: Signs, shown: Shown): Verdict {
  if (!isBare(shown)) return undefined;
  const reading = readingOf(shown.headline);
  const fault = shown.alerts.find(tellsOfFault) ?? (reading && reading !== "missing" && shown.headline);
  if (fault && partFailed)
    return trouble("UPSTREAM_ERROR", "PASSING_SITE_FAULT", `The page could not get its content.${saying(fault)}`);
  if (!reading) return undefined;
  const message = `The page loaded, but reads as an error page.${saying(shown.headline)}`;
  // Such a page cannot be asked for again, so no retry would mend it.
  if (answersWrite) return trouble("UPSTREAM_ERROR", "PASSING_SITE_FAULT", message, false);
  if (reading === "missing") return trouble("PAGE_NOT_FOUND", "OTHER", message, false);
  const subType = ({ maintenance: "MAINTENANCE", crashed: "APPLICATION_ERROR", unavailable: "OTHER" } as const)[
    reading
  ];
  return trouble("SERVICE_UNAVAILABLE", subType, message, false);
}

/** What is wrong with a page as a whole, if anything. A dialog is trouble only where it is in a step's way. */
export function classify(signs: Signs): Verdict {
  const { url, status = 200, failure, navigating, shown } = signs;
  if (navigating || !shown) return trouble("PAGE_STILL_LOADING", "NAVIGATING", "The page did not arrive in time.");
  if (failure) return trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal ${failure.message}.`);
  if (url === "about:blank") return undefined;
  const ofAccount = status < 500 ? recogniseAccount(signs.account) : undefined;
  if (ofAccount) return ofAccount;
  const signedOut = classifySignIn(signs);
  if (signedOut) return signedOut;
  return byStatus(signs, shown) ?? byLoading(signs, shown) ?? (status < 400 ? byWords(signs, shown) : undefined);
}

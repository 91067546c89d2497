import type { Locator } from "playwright-core";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import type { Step } from "../step";
import { classify } from "./classify";
import { classifyOverlay, isInvited } from "./classify-overlay";
import { find } from "./find";
import type { ElementLocator } from "./locator";
import { overlayAt } from "./overlays";
import { atRest, beforeClick } from "./own-dialogs";
import { ifAnswered, observe, type Signs } from "./signs";

/** A page that never goes quiet, but shows no sign of loading, is taken as it is after this, or at most twice this. */
const RESTLESS_MS = 3000;
/** How long an element may take to appear on a page that is at rest. */
const GRACE_MS = 1000;
/** How often a list that grows is scrolled for an element. */
const MOST_SCROLLS = 20;

const isLoading = (seen: PageTrouble | undefined): boolean => seen?.category === "PAGE_STILL_LOADING";
const isPart = (seen: PageTrouble | undefined): boolean => /^(COMPONENT|LAZY_CONTENT)$/.test(seen?.subType ?? "");

/** A doubt that the performer has been told of is not waited out again at each step. */
function troubleIn(session: Session, signs: Signs): PageTrouble | undefined {
  const seen = classify(signs);
  return seen?.usable && session.borne.has(`${signs.url} ${seen.subType}`) ? undefined : seen;
}

/** Waits for the page to come to rest, and no longer. Returns what is wrong with it. A held request ends the wait. */
export async function awaitPage(session: Session, seconds: number): Promise<PageTrouble | undefined> {
  const began = performance.now();
  const end = began + session.within(seconds) * 1000;
  for (let readySince = began; ; await session.pause()) {
    const signs = await observe(session, began);
    if (session.gate.held.length > 0) return undefined;
    const [seen, now] = [troubleIn(session, signs), performance.now()];
    if (isLoading(seen)) readySince = now;
    const isRestless = now - readySince > (signs.fetching ? 2 : 1) * RESTLESS_MS;
    if (now < end && (isLoading(seen) || !(signs.quiet || isRestless))) continue;
    if (!isLoading(seen) || seen?.usable) await atRest(session);
    return seen;
  }
}

/** What is in the way of a step's element, or of looking for it. */
export async function inTheWay(session: Session, step: Step, element?: Locator): Promise<PageTrouble | undefined> {
  // Reading needs nothing moved, unless a dialog has hidden the page.
  if (element && step.action === "expect") return undefined;
  const overlay = await overlayAt(session, element);
  const isWorkedIn = overlay && (overlay.form ? overlay.own : isInvited(overlay));
  const isHarmless = overlay?.holdsTarget ? step.action !== "click" : !element && isWorkedIn;
  const seen = overlay && !isHarmless ? classifyOverlay(overlay) : undefined;
  // A dialog with fields is somewhere to work, and the element may just have another name there.
  return !element && overlay?.form && seen?.subType !== "DISMISSIBLE" ? undefined : seen;
}

async function isInBusyPart(session: Session, element: Locator): Promise<boolean> {
  const inside = element.evaluateAll((all) => all.some((each) => each.closest('[aria-busy="true"]')));
  return (await ifAnswered(session, inside)) ?? true;
}

async function scrollForMore(session: Session): Promise<void> {
  const markers = session.page.locator("[data-casework-lazy]");
  await ifAnswered(
    session,
    markers.evaluateAll((all) => all.at(-1)?.scrollIntoView({ behavior: "instant" })),
  );
}

/** Waits for exactly one element to fit. With `insist`, it waits the whole time even on a page that is at rest. */
export async function awaitElement(
  session: Session,
  step: Step,
  target: ElementLocator,
  seconds: number,
  insist = false,
): Promise<{ element: Locator } | { held: true } | PageTrouble> {
  const began = performance.now();
  const end = began + session.within(seconds) * 1000;
  const lengths = new Set<number>();
  for (let restingSince = began; ; await session.pause()) {
    const signs = await observe(session, began);
    const { shown } = signs;
    const found = shown && (await session.unlessHeld(find(session.page, step, target)));
    const element = found?.count === 1 ? found.element : undefined;
    const blocked = shown && !(found && found.count > 1) ? await inTheWay(session, step, element) : undefined;
    if (session.gate.held.length > 0) return { held: true };
    if (blocked?.confident && !isLoading(blocked)) return blocked;

    const ofPage = troubleIn(session, signs);
    const isReady = element && (!isLoading(ofPage) || (isPart(ofPage) && !(await isInBusyPart(session, element))));
    if (element && isReady && !blocked) {
      if (step.action === "click" || (step.action === "fill" && step.enter)) await beforeClick(session, element);
      return { element };
    }
    // On a page that can be used, it is the element that is missing.
    const seen = blocked ?? (ofPage?.usable && !isLoading(ofPage) ? undefined : ofPage);
    if (seen && !blocked && !isLoading(seen)) return seen;

    const now = performance.now();
    const hasMore =
      !found?.count && shown?.busy.some(({ lazy }) => lazy) && lengths.add(shown.content).size <= MOST_SCROLLS;
    if (hasMore) await scrollForMore(session);
    // With the element missing, even a spinner that says nothing is worth waiting for.
    const spins = !found?.count && signs.fetching && Boolean(shown?.busy.length);
    if (isLoading(seen) || hasMore || spins || !signs.quiet) restingSince = now;
    if (now < end && (insist || now - restingSince < GRACE_MS)) continue;
    if (seen) return { ...seen, usable: undefined };
    if (spins) return trouble("PAGE_STILL_LOADING", "COMPONENT", "A part of the page is still loading.");
    return found?.count
      ? trouble("WRONG_LOCATOR", "AMBIGUOUS", `${found.count} elements fit. Say which, with its role or its row.`)
      : trouble("WRONG_LOCATOR", "NO_MATCH", "Nothing on the page fits.");
  }
}

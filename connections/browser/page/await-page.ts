import type { Locator } from "playwright-core";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import type { Step } from "../step";
import { classify, classifyDialog } from "./classify";
import { find } from "./find";
import type { ElementLocator } from "./locator";
import { observe } from "./signs";

/** A page that never goes quiet, but shows no sign of loading, is taken as it is after this. */
const RESTLESS_MS = 3000;
/** How long an element may take to appear on a page that is at rest. */
const GRACE_MS = 1000;

const isLoading = (seen: PageTrouble | undefined): boolean => seen?.category === "PAGE_STILL_LOADING";

/** Waits for the page to come to rest, and no longer. Returns what is wrong with it. A held request ends the wait. */
export async function awaitPage(session: Session, seconds: number): Promise<PageTrouble | undefined> {
  const began = performance.now();
  for (let readySince = began; ; await session.pause()) {
    const signs = await observe(session);
    if (session.gate.held.length > 0) return undefined;
    const [seen, now] = [classify(signs), performance.now()];
    if (isLoading(seen)) readySince = now;
    else if (signs.quiet || (now - readySince > RESTLESS_MS && session.gate.underWay.size === 0)) return seen;
    if (now - began > seconds * 1000) return seen;
  }
}

async function isInDialog(element: Locator): Promise<boolean> {
  const inside = element.evaluateAll((all) =>
    all.some((each) => each.closest('dialog, [role="dialog"], [role="alertdialog"]')),
  );
  return inside.catch(() => false);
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
  for (let restingSince = began; ; await session.pause()) {
    const signs = await observe(session);
    const seen = classify(signs);
    const found = signs.shown && (await session.unlessHeld(find(session.page, step, target)));
    if (session.gate.held.length > 0) return { held: true };
    const { dialog } = signs.shown ?? {};
    if (dialog && !(found && (await isInDialog(found.element)))) return classifyDialog(dialog);
    if (found?.count === 1 && !isLoading(seen)) return found;

    const now = performance.now();
    if (isLoading(seen) || !signs.quiet) restingSince = now;
    if (seen && !isLoading(seen)) return seen;
    if (now - began < seconds * 1000 && (insist || now - restingSince < GRACE_MS)) continue;
    if (seen) return seen;
    return found?.count
      ? trouble("WRONG_LOCATOR", "AMBIGUOUS", `${found.count} elements fit. Say which, with its role or its row.`)
      : trouble("WRONG_LOCATOR", "NO_MATCH", "Nothing on the page fits.");
  }
}

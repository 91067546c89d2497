import type { Locator } from "playwright-core";
import type { Overlay } from "../recovery/troubles";
import type { Session } from "../session/session";
import { ifAnswered } from "./signs";

declare global {
  interface Window {
    caseworkClicks?: { before?: { address: string; shown: WeakSet<Element> }; opened: Set<Element> };
  }
}

/** Marks the buttons of the overlay that was last found, by their place in `buttons`, and the boxes of its terms. */
export const BUTTON_MARK = "data-casework-button";
export const BOX_MARK = "data-casework-box";

/** It runs in the page. With no element, only a modal dialog is in the way. */
function overlayOf([element]: Element[]): Overlay | undefined {
  const DIALOG = 'dialog[open], [role="dialog"], [role="alertdialog"]';
  const BUTTON = 'button, [role="button"], input[type="submit"], input[type="button"], a[onclick], a[href="#"]';
  const all = (selector: string, root: ParentNode = document): HTMLElement[] =>
    [...root.querySelectorAll<HTMLElement>(selector)].filter((each) =>
      each.checkVisibility({ visibilityProperty: true }),
    );
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
  const textOf = (each: HTMLElement): string => each.innerText?.replace(/\s+/g, " ").trim() ?? "";
  const isWide = (each: Element): boolean => {
    const { width, height } = each.getBoundingClientRect();
    return width * height > 0.6 * innerWidth * innerHeight;
  };
  const floating = (from: Element | null, kinds: RegExp, beside?: Element): HTMLElement | undefined => {
    let outermost: HTMLElement | undefined;
    for (let each = from; each && !(beside && each.contains(beside)); each = each.parentElement)
      if (each instanceof HTMLElement && kinds.test(getComputedStyle(each).position)) outermost = each;
    return outermost;
  };
  const coverOf = (target: Element): HTMLElement | undefined => {
    const hit = (): HTMLElement | undefined => {
      const { left, top, width, height } = target.getBoundingClientRect();
      const above = document.elementFromPoint(left + width / 2, top + height / 2);
      const cover = above && !target.contains(above) ? floating(above, /fixed|absolute|sticky/, target) : undefined;
      // A label or an icon that is drawn over a field is a part of it.
      return cover && (cover.offsetWidth * cover.offsetHeight > 2 * width * height + 2000 ? cover : undefined);
    };
    const { top, bottom } = target.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight || hit()) target.scrollIntoView({ block: "center", behavior: "instant" });
    return hit();
  };

  // A drawer that is closed is often only moved aside, or made clear.
  const isInSight = (each: Element): boolean => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    const isInWindow = right > 0 && bottom > 0 && left < innerWidth && top < innerHeight;
    return isInWindow && each.checkVisibility({ opacityProperty: true });
  };
  const hidesTheRest = all('body > :is([inert], [aria-hidden="true"]) :is(a, button, input)').some(isInSight);
  const modal = all(DIALOG).findLast(
    (each) => each.matches(":modal") || (isInSight(each) && (hidesTheRest || each.ariaModal === "true")),
  );
  const around = element?.closest<HTMLElement>(DIALOG) ?? undefined;
  const cover = element && coverOf(element);
  // A list that a modal dialog drops down is often not inside it.
  const blocking = cover ?? (element && !modal?.matches(":modal") ? undefined : modal);
  let over = blocking && element && blocking.contains(element) ? undefined : blocking;
  const wide = over !== undefined && (over === modal || isWide(over));
  // A backdrop has its panel beside it.
  if (over && textOf(over) === "" && all(BUTTON, over).length === 0)
    over =
      all(DIALOG).findLast((each) => each !== around && isInSight(each)) ??
      floating(document.elementFromPoint(innerWidth / 2, innerHeight / 2), /fixed|absolute/, element) ??
      over;
  const layer = element && floating(element, /fixed/);
  const isLayerOverPage = layer && isWide(layer) && all("a, button, input").some((each) => !layer.contains(each));
  const FIELD = 'input:not([type="checkbox"], [type="submit"], [type="button"]), select, textarea';
  const nameOf = (each: HTMLElement): string =>
    (each.ariaLabel || textOf(each) || each.getAttribute("value") || each.title).slice(0, 100);
  const pageOfTerms = (): HTMLElement | undefined => {
    const [main = document.body] = all('main, [role="main"]');
    const [heading] = all("h1, h2", main);
    const TERMS = /\bterms (of (use|service)|(and|&) conditions|have)|\b(new|updated) terms|\buser agreement/i;
    if (!heading || !TERMS.test(textOf(heading)) || all(FIELD, main).length > 0) return undefined;
    const choices = all(BUTTON, main);
    const isAnswer = !element || choices.some((each) => each === element);
    return isAnswer && choices.some((each) => /^(i )?(accept|agree)\b/i.test(nameOf(each))) ? main : undefined;
  };
  const above = over ?? around ?? (isLayerOverPage && all("nav, table", layer).length === 0 ? layer : undefined);
  const root = above ?? pageOfTerms();
  if (!root) return undefined;

  const named = (selector: string): HTMLElement[] => all(selector, root).filter(nameOf).slice(0, 12);
  const buttons = named(BUTTON).length > 0 ? named(BUTTON) : named("a[href], [onclick]");
  for (const mark of ["data-casework-button", "data-casework-box"])
    for (const each of document.querySelectorAll(`[${mark}]`)) each.removeAttribute(mark);
  for (const [index, each] of buttons.entries()) each.setAttribute("data-casework-button", String(index));
  for (const box of root.querySelectorAll<HTMLInputElement>('input[type="checkbox"]'))
    if (box.required || /\b(agree|accept|have read)\b/i.test(box.labels?.[0]?.textContent ?? ""))
      box.setAttribute("data-casework-box", "");
  return {
    text: textOf(root).slice(0, 4000),
    buttons: buttons.map(nameOf),
    wide: wide || !above || root.matches(DIALOG),
    form: all(FIELD, root).length > 0,
    own: [root, ...buttons].some((each) => window.caseworkClicks?.opened.has(each)),
    holdsTarget: !over && element !== undefined,
    isPage: !above,
  };
}

/** What is over an element or around it. An element in a frame can also be under a dialog of the page's. */
export async function overlayAt(session: Session, element?: Locator): Promise<Overlay | undefined> {
  const near = element && (await ifAnswered(session, element.evaluateAll(overlayOf)));
  if (near) return near;
  const isInFrame = (all: Element[]): boolean => all.length > 0 && window !== top;
  if (element && !(await ifAnswered(session, element.evaluateAll(isInFrame)))) return undefined;
  const page = session.page.locator(":not(*)");
  const far = await ifAnswered(session, page.evaluateAll(overlayOf));
  const framed = session.page.locator(':is(dialog, [role="dialog"]) iframe').filter({ visible: true });
  return element && far && (await ifAnswered(session, framed.count())) ? undefined : far;
}

import type { Locator } from "playwright-core";
import type { Session } from "../session/session";
import { ifAnswered } from "./signs";

// Whatever appears between a click and the page's coming to rest, at the same path, was opened by that click. The page
// keeps the tally, so a new page begins with none and a click that is made again from a checkpoint counts again.

function remember(): void {
  const shown = new WeakSet([...document.querySelectorAll("*")].filter((each) => each.checkVisibility()));
  const opened = [...(window.caseworkClicks?.opened ?? [])].filter((each) => shown.has(each));
  window.caseworkClicks = { before: { address: location.pathname, shown }, opened: new Set(opened) };
}

function tally(): void {
  const { before, opened } = window.caseworkClicks ?? {};
  if (!before || !opened) return;
  for (const each of before.address === location.pathname ? document.querySelectorAll("*") : [])
    if (!before.shown.has(each) && each.checkVisibility()) opened.add(each);
  window.caseworkClicks = { opened };
}

export async function beforeClick(session: Session, element: Locator): Promise<void> {
  await Promise.all(
    [element.evaluateAll(remember), session.page.evaluate(remember)].map((each) => ifAnswered(session, each)),
  );
}

export async function atRest(session: Session): Promise<void> {
  await Promise.all(session.page.frames().map((frame) => ifAnswered(session, frame.evaluate(tally))));
}

import type { Locator } from "playwright-core";
import { brief } from "../../kit";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import type { Step } from "../step";

function perform(step: Step, element: Locator, timeout: number): Promise<unknown> {
  switch (step.action) {
    case "click":
      return element.click({ timeout, noWaitAfter: true });
    case "fill":
      // Leaving the field is what makes a page check it, or save it.
      return element.fill(step.value, { timeout }).then(() => element.blur({ timeout }).catch(() => {}));
    case "open":
    case "read":
      return Promise.resolve();
  }
}

/** Does a step's action to an element that has been found. Returns the trouble, if that could not be done. */
export async function act(session: Session, step: Step, element: Locator): Promise<PageTrouble | undefined> {
  try {
    await session.unlessHeld(perform(step, element, session.link.config.stepSeconds * 1000));
    session.gate.activeAt = performance.now();
    return undefined;
  } catch (error) {
    if (!(error instanceof Error) || !session.isAlive || session.link.signal.aborted) throw error;
    return error.name === "TimeoutError"
      ? trouble("SERVICE_UNAVAILABLE", "ELEMENT_TIMEOUT", "The element is there, but did not become usable in time.")
      : trouble("WRONG_LOCATOR", "MISMATCH", `That cannot be done to this element: ${brief(error.message, 200)}`);
  }
}

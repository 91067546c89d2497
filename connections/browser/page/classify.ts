import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Signs } from "./signs";

/** What is wrong with a page as a whole, if anything. A dialog is trouble only where it is in a step's way. */
export function classify({ status = 200, failure, navigating, shown }: Signs): PageTrouble | undefined {
  if (navigating || !shown) return trouble("PAGE_STILL_LOADING", "NAVIGATING", "The page did not arrive in time.");
  if (failure) return trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal ${failure.message}.`);
  if (status === 404 || status === 410) return trouble("PAGE_NOT_FOUND", "OTHER", "There is no such page.");
  if (status >= 500 || status === 429)
    return trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal answered ${status}.`);
  if (shown.busy) return trouble("PAGE_STILL_LOADING", "SPINNER", "The page still shows that it is busy.");
  if (!shown.loaded) return trouble("PAGE_STILL_LOADING", "PARTIAL_PAGE", "Only a part of the page has loaded.");
  return undefined;
}

const HARMLESS = /^(dismiss|close|not now|no thanks|got it|skip|later|×|✕)$/i;

export function classifyDialog({ text, buttons }: NonNullable<NonNullable<Signs["shown"]>["dialog"]>): PageTrouble {
  const harmless = buttons.find((button) => HARMLESS.test(button));
  return harmless
    ? {
        ...trouble("UNEXPECTED_STATE", "DISMISSIBLE", `A pop-up is in the way: “${text.slice(0, 200)}”`),
        button: harmless,
      }
    : trouble("UNEXPECTED_STATE", "DECISION_REQUIRED", `The portal asks for a decision: “${text.slice(0, 200)}”`);
}

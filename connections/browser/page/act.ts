import type { Locator } from "playwright-core";
import { brief, ServiceError, unusable } from "../../kit";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import type { Step, StepOf } from "../step";
import { inTheWay } from "./await-page";
import { type Control, controlOf, fits } from "./control";
import { submitting } from "./form-errors";
import { chooseOption, setField } from "./set-field";
import { ifAnswered } from "./signs";
import { wrongArgument } from "./wrong-input";

const CHOOSER_MS = 5000;

async function upload(
  { link, page }: Session,
  { file }: StepOf<"upload">,
  element: Locator,
  { kind }: Control,
  timeout: number,
): Promise<PageTrouble | undefined> {
  const { name, mediaType, bytes } = await link.files.load(file);
  const files = { name, mimeType: mediaType, buffer: Buffer.from(bytes) };
  if (kind === "file") return void (await element.setInputFiles(files, { timeout }));
  await element.click({ timeout, trial: true });
  const opened = page.waitForEvent("filechooser", { timeout: CHOOSER_MS }).catch(() => undefined);
  await element.click({ timeout, noWaitAfter: true });
  const chooser = await opened;
  await chooser?.setFiles(files, { timeout });
  return chooser ? undefined : trouble("WRONG_LOCATOR", "MISMATCH", "This element takes no file.");
}

async function perform(session: Session, step: Step, element: Locator): Promise<PageTrouble | undefined> {
  const timeout = 1 + session.within(session.link.config.stepSeconds) * 1000;
  // Going back to a checkpoint need not fetch a file that the case has already.
  if (step.action === "download" && session.gate.writes === "drop") return undefined;
  if (step.action === "click" || step.action === "download")
    return submitting(element, () => element.click({ timeout, noWaitAfter: true }));
  if (step.action !== "fill" && step.action !== "select" && step.action !== "upload") return undefined;

  const control = await controlOf(element);
  if (!control) return trouble("WRONG_LOCATOR", "NO_MATCH", "The element went away.");
  if (control.kind === "password") throw unusable("that is a password field, and Casework types those itself");
  if (!fits(step, control))
    return trouble("WRONG_LOCATOR", "MISMATCH", `The element that fits is not one to ${step.action}.`);
  if (step.action === "upload") return upload(session, step, element, control, timeout);

  const unfit = await (step.action === "fill"
    ? setField(element, control, step.value, { timeout })
    : chooseOption(element, control, step.option, { timeout }));
  if (unfit) return wrongArgument(step, step.action === "fill" ? "value" : "option", unfit);
  if (step.action === "fill" && step.enter)
    return submitting(element, () => element.press("Enter", { timeout, noWaitAfter: true }));
  // Leaving the field is what makes a page check it, or save it. It may have gone by now, so it is not waited for.
  await element.evaluateAll((all) => all.map((each) => each.blur())).catch(() => {});
  return undefined;
}

/** A button that is off in a form that is not complete is more likely waiting for the performer than for the portal. */
async function timedOut(session: Session, step: Step, element: Locator): Promise<PageTrouble> {
  // A pop-up may have come since the element was found.
  const covered = await inTheWay(session, step, element);
  if (covered) return covered;
  const asked = element.evaluateAll(([each]) =>
    each?.matches(":disabled")
      ? each.closest("form")?.querySelector(':invalid, [type="checkbox"]:not(:checked)') instanceof Element
      : false,
  );
  const isIncomplete = await ifAnswered(session, asked);
  const message = `The element is there, but did not become usable in time.${isIncomplete ? " Its form may not be complete." : ""}`;
  return trouble("SERVICE_UNAVAILABLE", "ELEMENT_TIMEOUT", message, !isIncomplete);
}

/** Does a step's action to an element that has been found. Returns the trouble, if that could not be done. */
export async function act(session: Session, step: Step, element: Locator): Promise<PageTrouble | undefined> {
  try {
    const failed = await session.unlessHeld(perform(session, step, element));
    session.gate.activeAt = performance.now();
    return failed;
  } catch (error) {
    if (!(error instanceof Error) || error instanceof ServiceError) throw error;
    if (!session.isAlive || session.link.signal.aborted) throw error;
    return error.name === "TimeoutError"
      ? timedOut(session, step, element)
      : trouble("WRONG_LOCATOR", "MISMATCH", `That cannot be done to this element: ${brief(error.message, 200)}`);
  }
}

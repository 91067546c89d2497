import type { Locator } from "playwright-core";
import { awaitPage } from "../page/await-page";
import { classifyOverlay } from "../page/classify-overlay";
import { PART, type Part } from "../page/look-for-sign-in";
import { BUTTON_MARK, overlayAt } from "../page/overlays";
import type { Session } from "../session/session";
import type { Sending } from "./own-requests";

// Playwright's errors quote what was being typed, so none of them is passed on.

export type Entries = Partial<Record<"user" | "password" | "code" | "captcha", string>>;

const partOf = ({ page }: Session, part: Part): Locator => page.locator(`[${PART}="${part}"]`);
const patience = (session: Session) => ({ timeout: 1 + session.within(session.link.config.partSeconds) * 1000 });

async function dismissOver(session: Session, element: Locator): Promise<void> {
  const overlay = await overlayAt(session, element);
  const button = overlay && !overlay.holdsTarget ? classifyOverlay(overlay)?.button : undefined;
  if (!overlay || !button) return;
  await session.page.locator(`[${BUTTON_MARK}="${overlay.buttons.indexOf(button)}"]`).click(patience(session));
  session.gate.activeAt = performance.now();
  await awaitPage(session, session.link.config.stepSeconds);
}

/** Types all but the code, which sends some forms by itself. False if the page would not take it. */
export async function typeAccount(session: Session, { code: _, ...entries }: Entries): Promise<boolean> {
  try {
    await dismissOver(session, session.page.locator(`input[${PART}]`).last());
    for (const part of ["user", "password", "captcha"] as const) {
      const value = entries[part];
      if (value !== undefined) await partOf(session, part).first().fill(value, patience(session));
    }
    return true;
  } catch {
    return false;
  }
}

async function typeCode(session: Session, code: string): Promise<void> {
  const boxes = await partOf(session, "code").all();
  for (const [index, box] of boxes.entries())
    await box.fill(boxes.length === 1 ? code : (code[index] ?? ""), patience(session));
  session.gate.activeAt = performance.now();
  await awaitPage(session, session.link.config.stepSeconds);
}

export async function press(session: Session, part: "button" | "link"): Promise<void> {
  const options = { ...patience(session), noWaitAfter: true };
  const button = partOf(session, part);
  const pressing = async (): Promise<void> =>
    (await button.count()) > 0
      ? button.click(options)
      : session.page.locator(`input[${PART}]`).last().press("Enter", options);
  await pressing().catch(() => {});
  session.gate.activeAt = performance.now();
}

/** Sends the form, once. */
export async function sendForm(session: Session, code: string | undefined, sending: Sending): Promise<void> {
  sending.isAwaited = true;
  if (code !== undefined) await typeCode(session, code).catch(() => {});
  if (sending.isAwaited) await press(session, "button");
}

/** A code in boxes is no text that a mask could find. */
export async function wipeCode(session: Session): Promise<void> {
  const wipe = (boxes: HTMLInputElement[]): void => {
    for (const box of boxes) box.value = "";
  };
  await partOf(session, "code")
    .evaluateAll(wipe)
    .catch(() => {});
}

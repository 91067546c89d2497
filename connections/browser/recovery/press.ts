import type { Locator } from "playwright-core";
import { inFrames } from "../page/find";
import { BOX_MARK, BUTTON_MARK } from "../page/overlays";
import type { Attempt } from "./attempt";
import type { Overlay } from "./troubles";

const PRESS_SECONDS = 10;

/** Presses a button of the overlay that was last found. Whatever that submits is held, as for any click. */
export async function press(
  attempt: Attempt,
  { buttons, isPage }: Overlay,
  button: string,
  ticking = false,
): Promise<boolean> {
  const { session } = attempt;
  const options = { timeout: 1 + session.within(PRESS_SECONDS) * 1000, noWaitAfter: true };
  const marked = async (selector: string): Promise<Locator[]> =>
    (await inFrames(session.page, (frame) => frame.locator(selector).all())).flat();
  async function pressing(): Promise<boolean> {
    for (const box of ticking ? await marked(`[${BOX_MARK}]`) : []) await box.check({ ...options, force: true });
    const [element] = await marked(`[${BUTTON_MARK}="${buttons.indexOf(button)}"]:visible`);
    await element?.click(options);
    return element !== undefined;
  }
  // The button may load the page again, or another, and so lose what has been entered. A page of terms is not gone back to.
  if (!isPage) session.behind ??= { ...session.base, steps: [...session.base.steps], tabStorage: {} };
  const pressed = await session.unlessHeld(pressing().catch(() => false));
  session.gate.activeAt = performance.now();
  return pressed ?? true;
}

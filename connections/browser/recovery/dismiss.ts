import { brief } from "../../kit";
import { awaitPage, inTheWay } from "../page/await-page";
import { find } from "../page/find";
import type { Attempt, Remedy } from "./attempt";
import { press } from "./press";
import type { PageTrouble } from "./troubles";

/** A first visit often has a cookie banner under the news. */
const MOST_AT_ONCE = 3;
const FADE_SECONDS = 2;

async function stillInTheWay({ session, step, target }: Attempt): Promise<PageTrouble | undefined> {
  const found = target && (await session.unlessHeld(find(session.page, step, target)));
  return inTheWay(session, step, found?.count === 1 ? found.element : undefined);
}

/** What is in the way once a pop-up has had time to fade. */
export async function afterClosing(attempt: Attempt, text: string): Promise<PageTrouble | undefined> {
  const { session } = attempt;
  await awaitPage(session, FADE_SECONDS);
  for (const end = performance.now() + FADE_SECONDS * 1000; session.gate.held.length === 0; await session.pause()) {
    const seen = await stillInTheWay(attempt);
    if (seen?.overlay?.text !== text || performance.now() > end) return seen;
  }
  return undefined;
}

export const dismiss: Remedy = async (attempt, first) => {
  const pressed = new Map<string, string>();
  let seen: PageTrouble | undefined = first;
  while (seen?.button && seen.overlay && !pressed.has(seen.overlay.text) && pressed.size < MOST_AT_ONCE) {
    pressed.set(seen.overlay.text, `“${brief(seen.button)}”`);
    await press(attempt, seen.overlay, seen.button);
    seen = await afterClosing(attempt, seen.overlay.text);
  }
  if (pressed.size === 0) return { is: "unfit" };
  return { is: "tried", text: `Dismissed a pop-up with ${[...pressed.values()].join(", and another with ")}.` };
};

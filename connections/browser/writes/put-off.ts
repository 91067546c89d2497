// A button can put its request off with a timer, to debounce it or to offer an undo. A step that ended before then
// would report a page that says "Paid", and the run could end with nothing sent.
import { ifAnswered } from "../page/signs";
import type { Session } from "../session/session";

export async function awaitPutOff(session: Session, seconds: number): Promise<void> {
  const { gate } = session;
  const end = performance.now() + session.within(seconds) * 1000;
  const isPending = async (): Promise<boolean> => {
    // A page that is being left does not answer.
    if ([...gate.underWay.keys()].some(({ navigates }) => navigates)) return false;
    const counts = session.page.frames().map((frame) => frame.evaluate<number>("globalThis.caseworkTimers?.size"));
    return (await ifAnswered(session, Promise.all(counts)))?.some(Boolean) ?? false;
  };
  while (performance.now() < end && (await isPending())) {
    await session.pause();
    // The request may still be on its way here when the timer has gone.
    gate.activeAt = performance.now();
  }
}

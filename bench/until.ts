import { setTimeout as sleep } from "node:timers/promises";

export async function until(
  what: string,
  holds: () => boolean | Promise<boolean>,
  { seconds = 600, everyMs = 25 } = {},
): Promise<void> {
  const end = Date.now() + seconds * 1000;
  while (!(await holds())) {
    if (Date.now() > end) throw new Error(`Gave up after ${seconds} s of waiting for ${what}.`);
    await sleep(everyMs);
  }
}

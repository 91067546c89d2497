import { LRUCache } from "lru-cache";
import { z } from "zod";

const DAY_MS = 86_400_000;

const formats = new LRUCache<string, Intl.DateTimeFormat>({
  max: 100,
  memoMethod: (timeZone) => new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }),
});

/** An offset such as +02:00 is refused, since it would not follow the clocks. */
function isNamedZone(timeZone: string): boolean {
  try {
    return /^[a-z]/i.test(new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone);
  } catch {
    return false;
  }
}

export const timeZoneField = z
  .string()
  .trim()
  .refine(isNamedZone, "must be the name of a time zone, such as Europe/Berlin");

function offsetMs(moment: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(formats.memo(zone).format(moment)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** What the clocks of a zone show at a moment, as if it were UTC. */
export function wallClock(moment: Date, zone: string): Date {
  return new Date(moment.getTime() + offsetMs(moment.getTime(), zone));
}

/**
 * croner moves a skipped time to the end of the gap, but drops it where the gap runs to midnight, as in Nuuk. For such
 * a time this gives a moment that same evening, earlier by the length of the gap.
 */
export function beforeGapAtMidnight(wall: Date, zone: string): Date | undefined {
  const time = wall.getTime();
  const [before, after] = [offsetMs(time - DAY_MS, zone), offsetMs(time + DAY_MS, zone)];
  const isSkipped = offsetMs(time - before, zone) !== before && offsetMs(time - after, zone) !== after;
  return isSkipped && (time % DAY_MS) + after - before >= DAY_MS ? new Date(time - after) : undefined;
}

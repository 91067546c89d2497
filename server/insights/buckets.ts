const MINUTE_MS = 60_000;

/**
 * Each figure is kept at each of these widths, in minutes. Midnight in every time zone falls on a quarter of an hour,
 * so anyone's day is a few whole buckets, and a year is a few hundred.
 */
const WIDTHS = [1440, 360, 60, 15] as const;

export interface Bucket {
  minutes: number;
  startsAt: Date;
}

export function bucketsHolding(moment: Date): Bucket[] {
  const time = moment.getTime();
  return WIDTHS.map((minutes) => ({ minutes, startsAt: new Date(time - (time % (minutes * MINUTE_MS))) }));
}

/** The fewest buckets that make up the time between two quarters of an hour. */
export function bucketsBetween(since: Date, before: Date): Bucket[] {
  const buckets: Bucket[] = [];
  const end = before.getTime() / MINUTE_MS;
  for (let at = since.getTime() / MINUTE_MS; at < end; ) {
    const minutes = WIDTHS.find((width) => at % width === 0 && at + width <= end);
    if (!minutes) throw new Error("A stretch of time must begin and end on a quarter of an hour");
    buckets.push({ minutes, startsAt: new Date(at * MINUTE_MS) });
    at += minutes;
  }
  return buckets;
}

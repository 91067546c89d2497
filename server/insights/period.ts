import { z } from "zod";
import { Problem } from "~/server/platform/errors";
import { timeZoneField, wallClock } from "~/server/triggers/schedule/wall-clock";

const DAY_MS = 86_400_000;
const USUAL_DAYS = 30;
/** A longer period is shown by the week. */
const MOST_DAYS_SHOWN = 92;
const MOST_DAYS = 731;

const dayField = z.iso.date("must be a day such as 2026-03-01").startsWith("2", "must be in the year 2000 or later");

export const periodQuery = z.object({
  /** The first and the last day, in `timeZone`. By default, the thirty days up to today. */
  from: dayField.optional(),
  to: dayField.optional(),
  timeZone: timeZoneField.default("UTC"),
});

/** Whole days, by their names and by the instants that bound them. */
interface Days {
  from: string;
  to: string;
  since: Date;
  before: Date;
}

export interface Period {
  whole: Days;
  /** As many days, just before. */
  previous: Days;
  step: "day" | "week";
  steps: Days[];
}

// A day is numbered from 1 January 1970, which was a Thursday.
const numberOf = (day: string): number => Date.parse(day) / DAY_MS;
const nameOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
const isMonday = (day: number): boolean => day % 7 === 4;

/** Where the clocks change at midnight, it is the first moment at which they show the day. */
function startOf(day: number, zone: string): Date {
  const midnight = day * DAY_MS;
  const shown = (time: number): number => wallClock(new Date(time), zone).getTime();
  const candidates = [midnight - DAY_MS, midnight + DAY_MS].map((near) => midnight - (shown(near) - near));
  return new Date(Math.min(...candidates.filter((time) => shown(time) >= midnight)));
}

export function periodOf({ from, to, timeZone }: z.output<typeof periodQuery>, now: Date): Period {
  const last = to ? numberOf(to) : Math.floor(wallClock(now, timeZone).getTime() / DAY_MS);
  const first = from ? numberOf(from) : last - USUAL_DAYS + 1;
  const length = last - first + 1;
  if (length < 1) throw new Problem("invalid", "from: the period cannot begin after it ends.");
  if (length > MOST_DAYS) throw new Problem("invalid", "from: choose a period of two years at most.");

  const days = (begin: number, end: number): Days => ({
    from: nameOf(begin),
    to: nameOf(end - 1),
    since: startOf(begin, timeZone),
    before: startOf(end, timeZone),
  });
  const step = length > MOST_DAYS_SHOWN ? "week" : "day";
  const starts = Array.from({ length }, (_, index) => first + index).filter(
    (day) => step === "day" || day === first || isMonday(day),
  );
  return {
    whole: days(first, last + 1),
    previous: days(first - length, first),
    step,
    steps: starts.map((day, index) => days(day, starts[index + 1] ?? last + 1)),
  };
}

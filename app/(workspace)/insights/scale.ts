import type { YAxisProps } from "recharts";
import type { Step } from "./measures";
import type { Trend } from "./trends";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const TIME_TICKS = [
  SECOND / 10,
  SECOND,
  10 * SECOND,
  MINUTE,
  10 * MINUTE,
  HOUR,
  6 * HOUR,
  2 * DAY,
  14 * DAY,
  90 * DAY,
  730 * DAY,
] as const;
export const SHORTEST = TIME_TICKS[0];

/** A median of seconds can sit beside a 90th percentile of hours, so times are drawn to a logarithmic scale. */
function timeScale({ series }: Trend, steps: Step[]): YAxisProps {
  const times = steps.flatMap((step) => series.flatMap(({ of }) => of(step) ?? []));
  const low = TIME_TICKS.findLast((tick) => tick < Math.min(...times)) ?? SHORTEST;
  const high = TIME_TICKS.find((tick) => tick > Math.max(low, ...times)) ?? Math.max(...times);
  return { scale: "log", domain: [low, high], ticks: TIME_TICKS.filter((tick) => tick >= low && tick <= high) };
}

export function scaleOf(trend: Trend, steps: Step[]): YAxisProps {
  if (trend.scale === "time") return timeScale(trend, steps);
  if (trend.scale === "share") return { domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1] };
  if (trend.scale === "count") return { niceTicks: "snap125", allowDecimals: false };
  return {
    niceTicks: "snap125",
    tickFormatter: (usd: number) => `$${usd.toLocaleString("en", { maximumSignificantDigits: 3 })}`,
  };
}

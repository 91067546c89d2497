import { useRouter } from "next/navigation";
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis, type YAxisProps } from "recharts";
import { type Step, shown } from "./measures";
import type { Trend } from "./trends";
import { useChoice } from "./use-choice";
import { daysInWords, shortDay } from "./wording";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 11 } };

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
const SHORTEST = TIME_TICKS[0];

/** A median of seconds can sit beside a 90th percentile of hours, so times are drawn to a logarithmic scale. */
function timeScale({ series }: Trend, steps: Step[]): YAxisProps {
  const times = steps.flatMap((step) => series.flatMap(({ of }) => of(step) ?? []));
  const low = TIME_TICKS.findLast((tick) => tick < Math.min(...times)) ?? SHORTEST;
  const high = TIME_TICKS.find((tick) => tick > Math.max(low, ...times)) ?? Math.max(...times);
  return { scale: "log", domain: [low, high], ticks: TIME_TICKS.filter((tick) => tick >= low && tick <= high) };
}

function scaleOf(trend: Trend, steps: Step[]): YAxisProps {
  if (trend.scale === "time") return timeScale(trend, steps);
  if (trend.scale === "share") return { domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1] };
  if (trend.scale === "count") return { allowDecimals: false };
  return { tickFormatter: (usd: number) => `$${usd.toLocaleString("en", { maximumSignificantDigits: 3 })}` };
}

export function Swatch({ colour }: { colour?: string }) {
  return colour && <span aria-hidden className="size-2 shrink-0 rounded-xs" style={{ background: colour }} />;
}

function Reading({ trend, step }: { trend: Trend; step?: Step }) {
  if (!step) return null;
  return (
    <div className="space-y-1 rounded-md border bg-raised px-3 py-2 text-xs shadow-overlay">
      <p className="font-semibold">{daysInWords(step)}</p>
      {trend.series.map((one) => (
        <p key={one.label} className="flex items-center gap-1.5">
          <Swatch colour={one.colour} />
          <span className="mr-auto pr-3 text-soft">{one.label}</span>
          <span className="font-medium tabular-nums">{shown(one, step)}</span>
        </p>
      ))}
    </div>
  );
}

/** For the eye and the mouse. The table that can take its place has the same figures and links. */
export function TrendChart({ trend, steps }: { trend: Trend; steps: Step[] }) {
  const router = useRouter();
  const { runsOf } = useChoice();
  const stepAt = (day: unknown): Step | undefined => steps.find(({ from }) => from === day);
  const open = (figure: string, step?: Step): void => step && router.push(runsOf(figure, step));
  const drawn = trend.series.filter(({ colour }) => colour);

  return (
    <div role="img" aria-label={`${trend.title}, as a chart`} className="mt-auto h-48 [&_*]:outline-none">
      <ComposedChart
        responsive
        data={steps}
        accessibilityLayer={false}
        margin={{ top: 6, right: 4 }}
        barCategoryGap="14%"
        style={{ width: "100%", height: "100%", cursor: "pointer" }}
        onClick={({ activeLabel }) => open(trend.figure, stepAt(activeLabel))}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis {...AXIS} dataKey="from" scale="band" tickFormatter={shortDay} minTickGap={28} height={24} />
        <YAxis {...AXIS} width={54} tickFormatter={trend.series[0].format} {...scaleOf(trend, steps)} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: "var(--color-edge)" }}
          content={({ label }) => <Reading trend={trend} step={stepAt(label)} />}
        />
        {drawn.map(({ label, colour, figure, of }) =>
          trend.drawn === "bars" ? (
            <Bar
              key={label}
              dataKey={of}
              stackId="all"
              fill={colour}
              fillOpacity={0.85}
              maxBarSize={44}
              isAnimationActive={false}
              onClick={({ payload }, _index, event) => {
                event.stopPropagation();
                open(figure, payload);
              }}
            />
          ) : (
            <Line
              key={label}
              dataKey={(step: Step) => {
                const amount = of(step);
                return amount !== null && trend.scale === "time" ? Math.max(amount, SHORTEST) : amount;
              }}
              connectNulls
              stroke={colour}
              strokeWidth={1.75}
              dot={{ r: steps.length > 31 ? 1.25 : 2.25, fill: colour, strokeWidth: 0 }}
              activeDot={{ r: 4, stroke: "var(--color-surface)" }}
              isAnimationActive={false}
            />
          ),
        )}
      </ComposedChart>
    </div>
  );
}

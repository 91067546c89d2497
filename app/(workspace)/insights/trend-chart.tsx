import { useRouter } from "next/navigation";
import { Bar, CartesianGrid, ComposedChart, Line, Rectangle, Tooltip, usePlotArea, XAxis, YAxis } from "recharts";
import { type Step, shown } from "./measures";
import { SHORTEST, scaleOf } from "./scale";
import type { Trend } from "./trends";
import { useChoice } from "./use-choice";
import { daysInWords, shortDay } from "./wording";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 11 } };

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

/** What takes a click above a bar or near a point. The chart's own click knows only where the mouse last rested. */
function Columns({ trend, steps, onOpen }: { trend: Trend; steps: Step[]; onOpen(step: Step): void }) {
  const plot = usePlotArea();
  if (!plot) return null;
  const width = plot.width / steps.length;
  return steps.map(
    (step, index) =>
      trend.series.some(({ of }) => of(step)) && (
        <Rectangle
          key={step.from}
          {...plot}
          x={plot.x + index * width}
          width={width}
          fill="transparent"
          cursor="pointer"
          onClick={() => onOpen(step)}
        />
      ),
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
    <div
      role="img"
      aria-label={`${trend.title}, as a chart`}
      className="mt-auto h-48 [&_*]:outline-none [&_circle]:pointer-events-none"
    >
      <ComposedChart
        responsive
        data={steps}
        accessibilityLayer={false}
        margin={{ top: 10, right: 10 }}
        barCategoryGap="14%"
        style={{ width: "100%", height: "100%" }}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...AXIS}
          dataKey="from"
          scale="band"
          tickFormatter={shortDay}
          minTickGap={24}
          interval="equidistantPreserveStart"
          height={24}
        />
        <YAxis {...AXIS} width={54} tickFormatter={trend.series[0].format} {...scaleOf(trend, steps)} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: "var(--color-edge)" }}
          content={({ label }) => <Reading trend={trend} step={stepAt(label)} />}
        />
        <Columns trend={trend} steps={steps} onOpen={(step) => open(trend.figure, step)} />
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
              cursor="pointer"
              onClick={({ payload }) => open(figure, payload)}
            />
          ) : (
            <Line
              key={label}
              dataKey={(step: Step) => {
                const amount = of(step);
                return amount !== null && trend.scale === "time" ? Math.max(amount, SHORTEST) : amount;
              }}
              connectNulls
              pointerEvents="none"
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

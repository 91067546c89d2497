import { ChartColumn, Table2 } from "lucide-react";
import { useState } from "react";
import { IconButton } from "~/app/ui/button";
import { ChartCard, NothingToChart, RunsLink } from "./chart-card";
import { type Insights, shown } from "./measures";
import { Swatch, TrendChart } from "./trend-chart";
import type { Trend } from "./trends";
import { useChoice } from "./use-choice";
import { daysInWords } from "./wording";

interface Props {
  trend: Trend;
  insights: Insights;
  className?: string;
}

function TrendTable({ trend: { title, series }, insights }: Props) {
  const { runsOf } = useChoice();
  const steps = insights.series.filter((step) => series.some(({ of }) => of(step)));
  return (
    <div className="relative h-48 overflow-auto">
      <table aria-label={title} className="w-full whitespace-nowrap text-right tabular-nums">
        <thead className="sticky top-0 bg-surface text-muted text-xs">
          <tr>
            <th scope="col" className="h-7 text-left font-medium capitalize">
              {insights.step}
            </th>
            {series.map(({ label }) => (
              <th key={label} scope="col" className="px-2 font-medium">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.reverse().map((step) => (
            <tr key={step.from} className="border-t">
              <th scope="row" className="h-8 text-left font-normal">
                {daysInWords(step)}
              </th>
              {series.map((one) => (
                <td key={one.label} className="px-2">
                  <RunsLink href={one.of(step) ? runsOf(one.figure, step) : undefined}>{shown(one, step)}</RunsLink>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A figure over time, as a chart or as a table. Its key gives the whole period's amounts. */
export function TrendCard({ trend: whole, insights, className }: Props) {
  const { runsOf } = useChoice();
  const [asTable, setAsTable] = useState(false);
  const { title, hint, drawn, whenEmpty } = whole;
  // A line at zero says something. Bars of no height do not.
  const [first, ...others] = whole.series.filter(({ of }) =>
    drawn === "bars" ? of(insights.total) : whole.series[0].of(insights.total) !== null,
  );
  if (!first)
    return (
      <ChartCard title={title} hint={hint} className={className}>
        <NothingToChart>{whenEmpty}</NothingToChart>
      </ChartCard>
    );

  const trend: Trend = { ...whole, series: [first, ...others] };
  const toggle = (
    <IconButton
      icon={asTable ? ChartColumn : Table2}
      label={asTable ? "Show as a chart" : "Show as a table"}
      onClick={() => setAsTable(!asTable)}
    />
  );
  return (
    <ChartCard title={title} hint={hint} action={toggle} className={className}>
      <ul className="flex flex-wrap gap-x-4 gap-y-1">
        {trend.series.map((one) => (
          <li key={one.label}>
            <RunsLink href={runsOf(one.figure)} className="flex min-h-6 items-center gap-1.5">
              <Swatch colour={one.colour} />
              <span className="text-soft">{one.label}</span>{" "}
              <span className="font-semibold tabular-nums">{shown(one, insights.total)}</span>
            </RunsLink>
          </li>
        ))}
      </ul>
      {asTable ? (
        <TrendTable trend={trend} insights={insights} />
      ) : (
        <TrendChart trend={trend} steps={insights.series} />
      )}
    </ChartCard>
  );
}

import clsx from "clsx";
import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import Link from "next/link";
import { type Insights, MEASURES, type Measure, shown } from "./measures";
import { useChoice } from "./use-choice";

const { cases, share, finish, wait, cost, duplicates } = MEASURES;

function Change({ measure, insights: { total, previous } }: { measure: Measure; insights: Insights }) {
  const [now, before] = [measure.of(total), measure.of(previous)];
  if (now === null || before === null) return null;
  if (shown(measure, total) === shown(measure, previous)) return "Same as the period before";
  const [Icon, word, way] = now > before ? [ArrowUpRight, "Up", "more"] : [ArrowDownRight, "Down", "less"];
  return (
    <>
      <Icon
        className={clsx("size-3.5 shrink-0", measure.better && (measure.better === way ? "text-good" : "text-warn"))}
      />
      {word} from {shown(measure, previous)}
    </>
  );
}

export function Headlines({ insights }: { insights: Insights }) {
  const { runsOf } = useChoice();
  return (
    <ul
      aria-label="Headline figures"
      className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line sm:grid-cols-3 xl:grid-cols-6"
    >
      {[cases, share, finish, wait, cost, duplicates].map((measure) => (
        <li key={measure.label} className="bg-surface">
          <Link
            href={runsOf(measure.figure)}
            prefetch={false}
            className="block h-full px-3.5 py-3 -outline-offset-2 hover:bg-hover/50"
          >
            <span className="block truncate text-muted text-xs">{measure.label}</span>{" "}
            <span className="mt-1 block font-semibold text-2xl tracking-tight">{shown(measure, insights.total)}</span>{" "}
            {insights.previous.cases > 0 && (
              <span className="mt-0.5 flex items-center gap-0.5 text-muted text-xs">
                <Change measure={measure} insights={insights} />
              </span>
            )}
          </Link>
        </li>
      ))}
    </ul>
  );
}

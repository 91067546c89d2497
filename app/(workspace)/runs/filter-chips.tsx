import { X } from "lucide-react";
import { humanise } from "~/app/ui/format";
import { daysInWords, figureInWords } from "../insights/wording";
import { type RunFilters, useRunFilters } from "./use-run-filters";

/** The filters that a chart of Insights sets, which have no field of their own. */
export function FilterChips() {
  const { filters, change } = useRunFilters();
  const { figure, cause, version, endedFrom: from, endedTo: to } = filters;
  const chips: [label: string, without: Partial<RunFilters>][] = [];
  if (figure) chips.push([figureInWords(figure), { figure: null }]);
  if (cause)
    chips.push([`Finding: ${humanise(cause.replace(/(?<=^rubric):.*/, "")).replaceAll(":", ", ")}`, { cause: null }]);
  if (version) chips.push([`Version ${version}`, { version: null }]);
  const ended =
    from && to
      ? daysInWords({ from, to })
      : from
        ? `from ${daysInWords({ from, to: from })}`
        : to && `by ${daysInWords({ from: to, to })}`;
  if (ended) chips.push([`Ended ${ended}`, { endedFrom: null, endedTo: null }]);
  if (chips.length === 0) return null;
  return (
    <ul aria-label="Filters from Insights" className="flex flex-wrap gap-1.5">
      {chips.map(([label, without]) => (
        <li key={label} className="flex min-w-0 items-center rounded-full bg-accent/10 pl-2.5 font-medium text-accent">
          <span className="truncate">{label}</span>
          <button
            type="button"
            aria-label={`Remove filter: ${label}`}
            className="flex size-7 shrink-0 items-center justify-center rounded-full hover:bg-accent/15"
            onClick={() => change(without)}
          >
            <X className="size-3.5" />
          </button>
        </li>
      ))}
    </ul>
  );
}

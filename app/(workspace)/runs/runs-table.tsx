import clsx from "clsx";
import { Archive } from "lucide-react";
import { IconButton } from "~/app/ui/button";
import { dollars } from "~/app/ui/format";
import { PerformerLabel } from "~/app/ui/performer";
import { outcomeOf } from "~/app/ui/run-outcome";
import { MarkLabel, StatusLabel } from "~/app/ui/status";
import { RowLink, Table, type TableColumn } from "~/app/ui/table";
import { Ago } from "~/app/ui/time";
import type { Run } from "~/app/ui/views";
import { CHANGE_ORDER, CHANGES, type Order } from "./changes";
import { SeverityButton } from "./evaluation/severity-button";
import type { Selection } from "./use-selection";

const inShort = (run: Run) => (run.dismissal ? `${run.dismissal.by}: ${run.dismissal.note}` : outcomeOf(run));

const STATUS: TableColumn<Run> = {
  title: "Status",
  className: "w-32",
  cell: (run) =>
    run.dismissal ? <MarkLabel label="Dismissed" icon={Archive} tone="neutral" /> : <StatusLabel status={run.status} />,
};

const FACTS: TableColumn<Run>[] = [
  { title: "Outcome", className: "text-muted max-2xl:hidden", cell: inShort },
  { title: "Agent", className: "w-32 text-muted max-lg:hidden", cell: (run) => `${run.agentName} v${run.version}` },
  {
    title: "By",
    className: "w-28 text-muted max-xl:hidden",
    cell: (run) => <PerformerLabel performer={run.performer} />,
  },
  {
    title: "Cost",
    className: "w-20 text-right text-muted tabular-nums max-xl:hidden",
    cell: (run) => dollars(run.usage.usd),
  },
  {
    title: "Started",
    className: "w-28 text-right text-muted max-sm:hidden",
    cell: (run) => <Ago at={run.createdAt} />,
  },
];

function Tick({ run, selection: { runs, select } }: { run: Run; selection: Selection }) {
  const others = runs.filter(({ id }) => id !== run.id);
  return (
    // The label reaches the row's edges, so that a near miss does not open the run.
    <label className="absolute inset-y-0 left-0 z-10 flex cursor-pointer items-center pr-2.5 pl-4 md:pl-6">
      <input
        type="checkbox"
        aria-label={`Select ${run.caseTitle}`}
        className="size-3.5 accent-brand"
        checked={others.length < runs.length}
        onChange={({ target }) => select(target.checked ? [...others, run] : others)}
      />
    </label>
  );
}

interface Props {
  runs: Run[];
  /** Left out for a reader who may change nothing. */
  selection?: Selection;
  onOrder(order: Order): void;
  onEvaluation(run: Run): void;
}

export function RunsTable({ runs, selection, onOrder, onEvaluation }: Props) {
  const badge = (run: Run) => <SeverityButton run={run} onOpen={() => onEvaluation(run)} />;
  const title: TableColumn<Run> = {
    title: "Case",
    cell: (run) => (
      <>
        {selection && <Tick run={run} selection={selection} />}
        <div className={selection ? "truncate pl-6" : "truncate"}>
          <RowLink href={`/runs/${run.id}`}>{run.caseTitle}</RowLink>
          {run.number > 1 && <span className="ml-2 text-muted text-xs">Run {run.number}</span>}
          <p className="truncate text-muted 2xl:hidden">{inShort(run)}</p>
        </div>
        <div className={clsx("mt-1.5 empty:hidden lg:hidden", selection && "pl-6")}>{badge(run)}</div>
      </>
    ),
  };
  const actions: TableColumn<Run> = {
    title: "Actions",
    className: "w-24 text-right max-sm:hidden",
    cell: (run) => (
      <div className="-my-1 relative z-10 ml-auto flex w-fit">
        {CHANGE_ORDER.filter((change) => CHANGES[change].appliesTo(run)).map((change) => (
          <IconButton
            key={change}
            icon={CHANGES[change].icon}
            label={CHANGES[change].verb}
            onClick={() => onOrder({ change, runs: { ids: [run.id] }, count: 1, about: run.caseTitle })}
          />
        ))}
      </div>
    ),
  };
  const columns = [title, STATUS, { title: "Severity", className: "w-28 max-lg:hidden", cell: badge }, ...FACTS];
  return <Table label="Runs" columns={selection ? [...columns, actions] : columns} rows={runs} />;
}

import { useQuery } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Choice } from "~/app/ui/field";
import { count } from "~/app/ui/format";
import type { Run } from "~/app/ui/views";
import { CHANGE_ORDER, CHANGES, type Change, type Order } from "./changes";
import type { RunFilter } from "./use-run-filters";
import type { Selection } from "./use-selection";

interface Props {
  shown: Run[];
  filter: RunFilter;
  selection: Selection;
  onOrder(order: Order): void;
}

export function SelectionBar({ shown, filter, selection: { runs, everything, select }, onOrder }: Props) {
  const wholePage = runs.length === shown.length;
  const matching = useQuery(api.runs.count.queryOptions(filter, { enabled: wholePage })).data;

  function orderTo(change: Change): Order {
    if (everything) return { change, runs: { filter }, count: matching?.[change] ?? 0 };
    const ids = runs.filter(CHANGES[change].appliesTo).map(({ id }) => id);
    return { change, runs: { ids: ids.toReversed() }, count: ids.length };
  }

  const orders = CHANGE_ORDER.map(orderTo).filter((order) => order.count > 0);
  const figure = (amount: number) => `${amount.toLocaleString("en")}${amount === matching?.countedUpTo ? "+" : ""}`;
  const all = matching && (matching.countedUpTo ? `${figure(matching.total)} runs` : count(matching.total, "run"));
  const selected = everything && all ? `All ${all}` : count(runs.length, "run");
  return (
    <section
      aria-label="Selection"
      className="sticky top-0 z-20 flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1.5 border-b bg-surface px-4 py-1.5 md:px-6"
    >
      <Choice
        label={runs.length === 0 ? <span className="text-muted">Select all</span> : `${selected} selected`}
        checked={wholePage}
        ref={(box) => {
          if (box) box.indeterminate = runs.length > 0 && !wholePage;
        }}
        onChange={() => select(runs.length === 0 ? shown : [])}
      />
      {wholePage && !everything && matching && matching.total > shown.length && (
        <button type="button" className="link" onClick={() => select("everything")}>
          Select all {figure(matching.total)} that match
        </button>
      )}
      <div className="ml-auto flex flex-wrap gap-1.5">
        {orders.map((order) => (
          <Button key={order.change} small icon={CHANGES[order.change].icon} onClick={() => onOrder(order)}>
            {CHANGES[order.change].verb} {figure(order.count)}
          </Button>
        ))}
        {runs.length > 0 && orders.length === 0 && (
          <span className="text-muted">Nothing here can be retried or stopped.</span>
        )}
      </div>
    </section>
  );
}

"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Activity, Archive, CircleCheck, Download, SearchX } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Button, ButtonLink } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { count } from "~/app/ui/format";
import { Page } from "~/app/ui/page-layout";
import { Pager } from "~/app/ui/pager";
import { RetryDialog } from "~/app/ui/retry-button";
import { Empty, Loaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import type { Run } from "~/app/ui/views";
import { Causes } from "./causes";
import { ChangeDialog } from "./change-dialog";
import type { Order } from "./changes";
import { EvaluationDialog } from "./evaluation/evaluation-dialog";
import { FilterBar } from "./filter-bar";
import { RunsTable } from "./runs-table";
import { SelectionBar } from "./selection-bar";
import { useExport } from "./use-export";
import { useRunFilters } from "./use-run-filters";
import { useSelection } from "./use-selection";

function NoRuns() {
  const { filters, narrowed, paging } = useRunFilters();
  if (paging.page > 1)
    return (
      <Empty
        icon={SearchX}
        title="Nothing is left on this page"
        action={<Button onClick={paging.reset}>Go to the first page</Button>}
      >
        Its runs have moved on.
      </Empty>
    );
  if (narrowed)
    return (
      <Empty icon={SearchX} title="No run matches">
        Clear a filter to see more.
      </Empty>
    );
  if (filters.needsAttention)
    return (
      <Empty icon={CircleCheck} title="Nothing needs attention">
        No failure is left to deal with, and no run is waiting for an answer.
      </Empty>
    );
  if (filters.dismissed)
    return (
      <Empty icon={Archive} title="Nothing has been dismissed">
        Dismiss a failure that needs no retry, and it is kept here with your note.
      </Empty>
    );
  return (
    <Empty icon={Activity} title="No runs yet" action={<ButtonLink href="/queues">Go to Queues</ButtonLink>}>
      A run is one attempt at a case. Add a case to a queue, and its run shows up here.
    </Empty>
  );
}

export default function RunsPage() {
  const { filter, paging } = useRunFilters();
  const query = { ...filter, cursor: paging.cursor };
  const runs = useQuery(api.runs.list.queryOptions(query, { placeholderData: keepPreviousData }));
  const selection = useSelection(runs.data?.items ?? [], JSON.stringify(query));
  const mayChange = useHasRole("operator");
  const { saving, rows } = useExport();
  // The dialogs belong to the page, since the row or the cause that opened one may be gone at any moment.
  const [order, setOrder] = useState<Order>();
  const [retrying, setRetrying] = useState<string>();
  const [evaluated, setEvaluated] = useState<Run>();

  function ask(next: Order): void {
    const [only, ...others] = "ids" in next.runs ? next.runs.ids : [];
    // The retry of one run can show which of its writes will not be repeated.
    if (next.change === "retry" && only && others.length === 0) setRetrying(only);
    else setOrder(next);
  }

  const exportButton = (
    <Button
      icon={Download}
      busy={saving.isPending}
      disabled={!runs.data?.items.length}
      onClick={() => saving.mutate(filter)}
    >
      {saving.isPending && rows > 0 ? `${count(rows, "run")} so far` : "Export CSV"}
    </Button>
  );
  return (
    <Page title={filter.needsAttention ? "Needs attention" : "Runs"} actions={exportButton}>
      <FilterBar />
      {saving.error && (
        <div className="border-b px-4 py-3 md:px-6">
          <ErrorText error={saving.error} />
        </div>
      )}
      {(filter.needsAttention || filter.status === "failed") && <Causes onOrder={ask} />}
      <Loaded query={runs}>
        {({ items, nextCursor }) =>
          items.length === 0 ? (
            <NoRuns />
          ) : (
            <div aria-busy={runs.isPlaceholderData}>
              {mayChange && <SelectionBar shown={items} filter={filter} selection={selection} onOrder={ask} />}
              <RunsTable
                runs={items}
                selection={mayChange ? selection : undefined}
                onOrder={ask}
                onEvaluation={setEvaluated}
              />
              <Pager paging={paging} nextCursor={nextCursor} />
            </div>
          )
        }
      </Loaded>
      {order && (
        <ChangeDialog
          key={order.change}
          order={order}
          onFinished={() => selection.select([])}
          onUndo={setOrder}
          onClose={() => setOrder(undefined)}
        />
      )}
      {evaluated && <EvaluationDialog run={evaluated} onClose={() => setEvaluated(undefined)} />}
      {retrying && (
        <RetryDialog id={retrying} onRetried={() => setRetrying(undefined)} onClose={() => setRetrying(undefined)} />
      )}
    </Page>
  );
}

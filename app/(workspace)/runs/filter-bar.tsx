import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { ListFilter, X } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Segments } from "~/app/ui/segments";
import { SEVERITIES, SEVERITY_ORDER } from "~/app/ui/severity";
import { STATUS_ORDER, STATUSES } from "~/app/ui/status";
import { ALL } from "~/app/ui/views";
import { FilterChips } from "./filter-chips";
import { DayFilter, MenuFilter, SearchFilter } from "./filter-fields";
import { UNFILTERED, useRunFilters } from "./use-run-filters";

const VIEWS = [
  { value: "all", label: "All runs" },
  { value: "attention", label: "Needs attention" },
  { value: "dismissed", label: "Dismissed" },
] as const;

const asOptions = (names: string[] = []) => names.map((name) => ({ slug: name, name }));

export function FilterBar() {
  const { filters, narrowed, change } = useRunFilters();
  const [openOnPhone, setOpenOnPhone] = useState(false);
  const agents = useQuery(api.agents.list.queryOptions(ALL)).data?.items ?? [];
  const queues = useQuery(api.queues.list.queryOptions(ALL)).data?.items ?? [];
  // Too dear to fetch at every change in the workspace, so it is fetched again when one of its menus is used.
  const choices = useQuery(api.runs.filterChoices.queryOptions(undefined, { staleTime: "static", gcTime: 0 }));
  const refreshChoices = () => void choices.refetch();
  return (
    <div className="flex flex-col gap-2 border-b px-4 py-2.5 md:px-6">
      <div className="flex flex-wrap items-center gap-2">
        <div className="mr-auto max-sm:w-full">
          <Segments
            label="View"
            options={VIEWS}
            value={filters.needsAttention ? "attention" : filters.dismissed ? "dismissed" : "all"}
            onChange={(view) => change({ needsAttention: view === "attention", dismissed: view === "dismissed" })}
          />
        </div>
        {narrowed && (
          <Button look="quiet" icon={X} className="max-sm:order-last" onClick={() => change(UNFILTERED)}>
            Clear filters
          </Button>
        )}
        <SearchFilter value={filters.search} onChange={(search) => change({ search })} />
        <Button
          icon={ListFilter}
          className="sm:hidden"
          aria-expanded={openOnPhone}
          onClick={() => setOpenOnPhone(!openOnPhone)}
        >
          Filters
        </Button>
      </div>
      <div className={clsx("flex flex-wrap items-center gap-2", !openOnPhone && "max-sm:hidden")}>
        <MenuFilter
          noun="status"
          options={STATUS_ORDER.map((slug) => ({ slug, name: STATUSES[slug].label }))}
          value={filters.status}
          onChange={(value) => change({ status: STATUS_ORDER.find((status) => status === value) ?? null })}
        />
        <MenuFilter
          noun="severity"
          options={SEVERITY_ORDER.map((slug) => ({ slug, name: SEVERITIES[slug].label }))}
          value={filters.severity}
          onChange={(value) => change({ severity: SEVERITY_ORDER.find((severity) => severity === value) ?? null })}
        />
        <MenuFilter
          noun="agent"
          options={agents}
          value={filters.agent}
          onChange={(agent) => change({ agent, version: null })}
        />
        <MenuFilter noun="queue" options={queues} value={filters.queue} onChange={(queue) => change({ queue })} />
        <MenuFilter
          noun="failure code"
          options={asOptions(choices.data?.codes)}
          value={filters.code}
          onChange={(code) => change({ code, subject: null })}
          onFocus={refreshChoices}
        />
        <MenuFilter
          noun="label"
          options={asOptions(choices.data?.labels)}
          value={filters.label}
          onChange={(label) => change({ label })}
          onFocus={refreshChoices}
        />
        <div className="flex gap-2 max-sm:w-full">
          <DayFilter word="From" value={filters.from} onChange={(from) => change({ from })} />
          <DayFilter word="To" value={filters.to} onChange={(to) => change({ to })} />
        </div>
      </div>
      <FilterChips />
    </div>
  );
}

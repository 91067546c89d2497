import { useQuery } from "@tanstack/react-query";
import { parseAsIsoDate, parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { useDeferredValue } from "react";
import { api } from "~/app/ui/api";
import { Field, Input, OneOf, SearchInput, Select } from "~/app/ui/field";

const AREAS = ["all", "requests", "runs", "cases", "queues", "agents", "connections", "access", "settings"] as const;

const AREA_NAMES: Record<(typeof AREAS)[number], string> = {
  all: "Everything",
  requests: "Answers to requests",
  runs: "Runs",
  cases: "Cases",
  queues: "Queues",
  agents: "Agents",
  connections: "Connections",
  access: "People, keys and sign-ins",
  settings: "Settings",
};

const FILTERS = {
  search: parseAsString.withDefault(""),
  area: parseAsStringLiteral(AREAS).withDefault("all"),
  who: parseAsString.withDefault(""),
  from: parseAsIsoDate,
  to: parseAsIsoDate,
  // The pager's trail, which any change of filter makes meaningless.
  after: parseAsString,
};

/** The address holds a day as midnight in UTC. This is when that day, or a later one, begins for the reader. */
function startOf(day: Date | null, daysLater = 0): string | undefined {
  return day
    ? new Date(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate() + daysLater).toISOString()
    : undefined;
}

export function useAuditQuery() {
  const [{ search, area, who, from, to }] = useQueryStates(FILTERS);
  return {
    search: useDeferredValue(search) || undefined,
    area: area === "all" ? undefined : area,
    userId: who || undefined,
    from: startOf(from),
    before: startOf(to, 1),
  };
}

export function Filters() {
  const [filters, setFilters] = useQueryStates(FILTERS);
  const change = (changes: Partial<typeof filters>) => setFilters({ ...changes, after: null });
  const members = useQuery(api.access.members.queryOptions()).data?.items ?? [];
  const day = (name: "from" | "to") => (
    <Input
      type="date"
      max="9999-12-31"
      value={filters[name]?.toISOString().slice(0, 10) ?? ""}
      onChange={({ target }) => change({ [name]: target.valueAsDate })}
    />
  );
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      <SearchInput
        label="Search the log"
        placeholder="Search by person, key, action or name"
        className="col-span-full"
        value={filters.search}
        onChange={(text) => change({ search: text })}
      />
      <Field label="Area">
        <OneOf options={AREA_NAMES} value={filters.area} onChange={(area) => change({ area })} />
      </Field>
      <Field label="Person">
        <Select value={filters.who} onChange={({ target }) => change({ who: target.value })}>
          <option value="">Anyone</option>
          {members.map(({ userId, name }) => (
            <option key={userId} value={userId}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <Field label="From">{day("from")}</Field>
      <Field label="To">{day("to")}</Field>
    </div>
  );
}

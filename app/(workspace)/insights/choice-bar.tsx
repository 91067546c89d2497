import { skipToken, useQuery } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Select } from "~/app/ui/field";
import { Segments } from "~/app/ui/segments";
import { ALL } from "~/app/ui/views";
import { DayFilter } from "../runs/filter-fields";
import { PERIODS, useChoice } from "./use-choice";

const CUSTOM = "custom";
const OPTIONS = [
  ...PERIODS.map((days) => ({ value: String(days), label: days === 365 ? "Year" : `${days} days` })),
  { value: CUSTOM, label: "Custom" },
];

/** The agent's latest version, which is also how many it has. */
export function useLatestVersion(agent: string | undefined): number {
  return useQuery(api.agents.get.queryOptions(agent ? { slug: agent } : skipToken)).data?.version ?? 0;
}

export const versionsUpTo = (latest: number): number[] => Array.from({ length: latest }, (_, index) => latest - index);

export function ChoiceBar() {
  const { choice, change, agent, version, period } = useChoice();
  const agents = useQuery(api.agents.list.queryOptions(ALL)).data?.items ?? [];
  const latest = useLatestVersion(agent);
  const custom = Boolean(choice.from || choice.to);

  function choosePeriod(value: string): void {
    const days = PERIODS.find((length) => String(length) === value);
    void change(days ? { days, from: null, to: null } : { days: null, from: period.from, to: period.to });
  }

  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5 md:px-6">
      <div className="mr-auto flex gap-2 max-sm:w-full">
        <Select
          aria-label="Agent"
          className="grow sm:w-52"
          value={agent ?? ""}
          onChange={({ target }) => change({ agent: target.value || null, version: null, compare: null })}
        >
          <option value="">All agents</option>
          {agent && !agents.some(({ slug }) => slug === agent) && <option>{agent}</option>}
          {agents.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              {name}
            </option>
          ))}
        </Select>
        {agent && (
          <Select
            aria-label="Version"
            className="w-36 shrink-0"
            value={version ?? ""}
            onChange={({ target }) => change({ version: Number(target.value) || null })}
          >
            <option value="">All versions</option>
            {versionsUpTo(latest).map((number) => (
              <option key={number} value={number}>
                Version {number}
              </option>
            ))}
          </Select>
        )}
      </div>
      {custom && (
        <div className="flex gap-2 max-sm:order-last max-sm:w-full">
          <DayFilter what="Period" word="From" value={period.from} onChange={(from) => from && change({ from })} />
          <DayFilter what="Period" word="To" value={period.to} onChange={(to) => to && change({ to })} />
        </div>
      )}
      <Segments
        label="Period"
        options={OPTIONS}
        value={custom ? CUSTOM : String(choice.days)}
        onChange={choosePeriod}
      />
    </div>
  );
}

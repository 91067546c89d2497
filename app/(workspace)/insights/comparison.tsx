import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { api } from "~/app/ui/api";
import { IconButton } from "~/app/ui/button";
import { Select } from "~/app/ui/field";
import { Loaded } from "~/app/ui/states";
import { ChartCard, RunsLink } from "./chart-card";
import { useLatestVersion, versionsUpTo } from "./choice-bar";
import { rowsFor, type Version } from "./comparison-rows";
import { useChoice } from "./use-choice";
import { NO_FIGURE } from "./wording";

const MOST = 6;

function SideBySide({ versions, onRemove }: { versions: Version[]; onRemove(version: number): void }) {
  const { runsOf, period } = useChoice();
  return (
    <div className="relative overflow-x-auto">
      <table aria-label="Versions side by side" className="w-full text-right tabular-nums">
        <thead>
          <tr className="align-top">
            <td />
            {versions.map(({ version, note }) => (
              <th key={version} scope="col" className="pb-2 sm:pl-3 font-semibold">
                <span className="flex items-center justify-end whitespace-nowrap sm:gap-1">
                  {versions.length > 1 && (
                    <IconButton icon={X} label={`Leave out version ${version}`} onClick={() => onRemove(version)} />
                  )}
                  <span className="max-sm:sr-only">Version {version}</span>
                  <span aria-hidden className="sm:hidden">
                    v{version}
                  </span>
                </span>
                <span className="ml-auto line-clamp-2 max-w-48 font-normal text-muted text-xs max-sm:hidden">
                  {note}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rowsFor(versions).map(({ label, figure, cell }) => (
            <tr key={label} className="border-t">
              <th
                scope="row"
                className="sticky left-0 bg-surface py-1.5 text-left font-normal text-soft max-sm:wrap-anywhere max-sm:min-w-28"
              >
                {label}
              </th>
              {versions.map((version) => (
                <td key={version.version} className="py-1.5 pl-3">
                  <RunsLink href={cell(version) ? runsOf(figure, period, version.version) : undefined}>
                    {cell(version) ?? NO_FIGURE}
                  </RunsLink>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Comparison({ agent }: { agent: string }) {
  const { choice, change, period } = useChoice();
  const latest = useLatestVersion(agent);
  const wanted = choice.compare?.filter((version) => version <= latest).slice(0, MOST);
  const query = useQuery(
    api.insights.versions.queryOptions(
      { ...period, agent, versions: wanted?.length ? wanted : undefined },
      { enabled: latest > 1, placeholderData: keepPreviousData },
    ),
  );
  if (latest < 2) return null;

  const chosen = query.data?.items.map(({ version }) => version) ?? [];
  const others = versionsUpTo(latest).filter((version) => !chosen.includes(version));
  const add = others.length > 0 && chosen.length < MOST && (
    <Select
      aria-label="Add a version"
      className="w-36 shrink-0"
      value=""
      onChange={({ target }) => change({ compare: [...chosen, Number(target.value)] })}
    >
      <option value="">Add a version</option>
      {others.map((version) => (
        <option key={version} value={version}>
          Version {version}
        </option>
      ))}
    </Select>
  );
  return (
    <ChartCard
      title="Versions side by side"
      hint="A version keeps its own failures, even where a later one completed the case"
      action={add}
    >
      <Loaded query={query}>
        {({ items }) => (
          <SideBySide versions={items} onRemove={(gone) => change({ compare: chosen.filter((one) => one !== gone) })} />
        )}
      </Loaded>
    </ChartCard>
  );
}

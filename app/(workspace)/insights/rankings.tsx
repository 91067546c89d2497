import Link from "next/link";
import { useState } from "react";
import { Button } from "~/app/ui/button";
import { ChartCard, NothingToChart, RunsLink } from "./chart-card";
import type { Insights } from "./measures";
import { useChoice } from "./use-choice";
import { percent, recoveryInWords, whole } from "./wording";

const FIRST_CODES = 7;

/** Part of a bar. The row's own links go to the same places, so the keyboard passes over it. */
function Stretch({ href, share, className }: { href: string; share: number; className: string }) {
  if (share === 0) return null;
  const style = { width: `${share * 100}%` };
  return (
    <Link
      aria-hidden
      tabIndex={-1}
      href={href}
      prefetch={false}
      style={style}
      className={`h-2.5 min-w-0.5 rounded-xs hover:opacity-80 ${className}`}
    />
  );
}

function Heads({ names }: { names: [string, string][] }) {
  return (
    <thead>
      <tr className="text-muted text-xs">
        {names.map(([name, className]) => (
          <th key={name} scope="col" className={`h-6 font-medium ${className}`}>
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export function Failures({ failures }: Pick<Insights["total"], "failures">) {
  const { runsOf } = useChoice();
  const [all, setAll] = useState(false);
  const most = failures[0]?.runs;
  return (
    <ChartCard title="Failures by code" hint="Every failed run, even if a retry then completed its case">
      {most === undefined ? (
        <NothingToChart>No run failed in this period.</NothingToChart>
      ) : (
        <table aria-label="Failures by code" className="w-full table-fixed tabular-nums">
          <Heads
            names={[
              ["Code", "w-44 text-left"],
              ["Runs", "text-right"],
            ]}
          />
          <tbody>
            {failures.slice(0, all ? undefined : FIRST_CODES).map(({ code, runs }) => (
              <tr key={code} className="border-t">
                <th scope="row" title={code} className="h-8 truncate pr-2 text-left font-mono font-normal text-xs">
                  <RunsLink href={runsOf(`failure:${code}`)}>{code}</RunsLink>
                </th>
                <td>
                  <div className="flex items-center">
                    <div className="flex grow">
                      <Stretch href={runsOf(`failure:${code}`)} share={runs / most} className="bg-bad/85" />
                    </div>
                    <span className="w-14 shrink-0 text-right">{whole(runs)}</span>
                  </div>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {failures.length > FIRST_CODES && (
        <Button small look="quiet" className="self-start" onClick={() => setAll(!all)}>
          {all ? "Show fewer" : `Show all ${failures.length} codes`}
        </Button>
      )}
    </ChartCard>
  );
}

export function Recoveries({ recoveries }: Pick<Insights["total"], "recoveries">) {
  const { runsOf } = useChoice();
  const title = "Recoveries";
  return (
    <ChartCard title={title} hint="How often each way of getting past trouble worked">
      {recoveries.length === 0 ? (
        <NothingToChart>No run had anything to recover from in this period.</NothingToChart>
      ) : (
        <table aria-label={title} className="w-full table-fixed text-right tabular-nums">
          <Heads
            names={[
              ["Kind", "text-left sm:w-48"],
              ["Rate", "max-sm:w-11"],
              ["Worked", "w-15"],
              ["Did not", "w-14"],
            ]}
          />
          <tbody>
            {recoveries.map(({ kind, tried, worked }) => {
              const [good, bad] = [runsOf(`recovered:${kind}`), runsOf(`unrecovered:${kind}`)];
              return (
                <tr key={kind} className="border-t">
                  <th scope="row" className="h-8 pr-2 text-left font-normal">
                    <RunsLink href={runsOf(`recovery:${kind}`)}>{recoveryInWords(kind)}</RunsLink>
                  </th>
                  <td>
                    <div className="flex items-center justify-end">
                      <div className="flex grow gap-px max-sm:hidden">
                        <Stretch href={good} share={worked / tried} className="bg-good/85" />
                        <Stretch href={bad} share={1 - worked / tried} className="bg-bad/85" />
                      </div>
                      <span className="w-11 shrink-0 font-medium">{percent(worked / tried)}</span>
                    </div>
                  </td>
                  <td>
                    <RunsLink href={worked > 0 ? good : undefined}>{whole(worked)}</RunsLink>
                  </td>
                  <td>
                    <RunsLink href={worked < tried ? bad : undefined}>{whole(tried - worked)}</RunsLink>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
    </ChartCard>
  );
}

import clsx from "clsx";
import { Diff, Equal, TrendingDown, TrendingUp } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "~/app/ui/badge";
import type { Mark } from "~/app/ui/status";
import type { Batch, Tested } from "../test";
import { Differences } from "./differences";
import { SideResults } from "./side-results";

export const CHANGES: Record<NonNullable<Tested["comparison"]>["change"], Mark> = {
  broken: { label: "Broken by the draft", icon: TrendingDown, tone: "bad" },
  different: { label: "Different", icon: Diff, tone: "warn" },
  fixed: { label: "Fixed by the draft", icon: TrendingUp, tone: "good" },
  same: { label: "Same as live", icon: Equal, tone: "neutral" },
};

export function TestResult({ batch, test, heading }: { batch: Batch; test: Tested; heading: ReactNode }) {
  const { name, edited, draft, live, comparison } = test;
  const change = comparison && CHANGES[comparison.change];
  return (
    <article aria-label={name} className="overflow-hidden rounded-lg border">
      <header className="flex flex-wrap items-center gap-2 border-b bg-sunken px-3 py-2">
        <div className="wrap-anywhere mr-auto min-w-0">{heading}</div>
        {edited && <Badge>Test changed since</Badge>}
        {change && (
          <Badge tone={change.tone} icon={change.icon}>
            {change.label}
          </Badge>
        )}
      </header>
      <div className={clsx("grid gap-px bg-line", live && "sm:grid-cols-2")}>
        <SideResults test={test} side={draft} title="Draft" />
        {live && <SideResults test={test} side={live} title={`Live version ${batch.liveVersion}`} />}
      </div>
      {comparison && <Differences comparison={comparison} />}
    </article>
  );
}

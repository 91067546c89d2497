import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Check, CircleDot, Sparkles } from "lucide-react";
import Link from "next/link";
import { createSerializer, parseAsInteger, parseAsString } from "nuqs";
import { useState } from "react";
import { api, type Outputs } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Button, ButtonLink } from "~/app/ui/button";
import { count } from "~/app/ui/format";
import { SeverityBadge } from "~/app/ui/severity";
import { Loaded } from "~/app/ui/states";
import { MarkLabel } from "~/app/ui/status";
import { Ago } from "~/app/ui/time";
import { ChartCard, NothingToChart } from "../chart-card";
import { useChoice } from "../use-choice";
import { ProposeFix } from "./propose-fix";

type Recurring = Outputs["fixes"]["recurring"];

const SHOWN_AT_FIRST = 5;

const runsAddress = createSerializer({
  cause: parseAsString,
  agent: parseAsString,
  version: parseAsInteger,
  endedFrom: parseAsString,
  endedTo: parseAsString,
});

function Group({ group, hidden }: { group: Recurring["items"][number]; hidden: boolean }) {
  const { agent, cause, title, severity, modelJudged, runs, onLiveVersion, example } = group;
  const { version, period } = useChoice();
  const filter = { cause, agent: agent.slug, version, endedFrom: period.from, endedTo: period.to };
  const step = example.step ? `?step=${example.step}` : "";
  return (
    <li hidden={hidden} className="flex flex-wrap items-start gap-x-6 gap-y-2 py-3 first:pt-0 last:pb-0">
      <div className="wrap-anywhere min-w-0 flex-1 basis-80 space-y-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <SeverityBadge severity={severity} />
          <h3 className="font-medium">{title}</h3>
          {modelJudged && <Badge icon={Sparkles}>Model-judged</Badge>}
        </div>
        <p className="line-clamp-3 text-soft">{example.text}</p>
        <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-muted text-xs">
          <span>{agent.name}</span>
          <Link href={`/runs/${example.runId}${step}`} prefetch={false} className="link">
            Latest: <Ago at={example.at} />
          </Link>
          {onLiveVersion ? (
            <MarkLabel icon={CircleDot} tone="warn" label={`Occurs on live version ${agent.version}`} />
          ) : (
            <MarkLabel icon={Check} tone="neutral" label={`Not seen on live version ${agent.version}`} />
          )}
        </div>
      </div>
      <div className="flex gap-2">
        <ButtonLink small href={runsAddress("/runs", filter)} prefetch={false}>
          {count(runs, "run")}
        </ButtonLink>
        <ProposeFix findingId={example.id} />
      </div>
    </li>
  );
}

function Groups({ items, total, countedLatest }: Recurring) {
  const [most, setMost] = useState(SHOWN_AT_FIRST);
  if (items.length === 0) return <NothingToChart>No run of this period has a finding.</NothingToChart>;
  const notes = [
    countedLatest && `Only the latest ${count(countedLatest, "finding")} are counted.`,
    total > items.length && most >= items.length && `These are the first ${items.length} of ${count(total, "cause")}.`,
  ].filter(Boolean);
  return (
    <>
      <ul className="divide-y">
        {/* Hidden, not left out: a group can lose its place while its fix is being read. */}
        {items.map((group, place) => (
          <Group key={`${group.agent.slug} ${group.cause}`} group={group} hidden={place >= most} />
        ))}
      </ul>
      {items.length > most && (
        <Button small look="quiet" className="self-start" onClick={() => setMost(Number.POSITIVE_INFINITY)}>
          Show {items.length - most} more
        </Button>
      )}
      {notes.length > 0 && (
        <p className="text-muted text-xs">{notes.join(" ")} Choose an agent or a shorter period to see the rest.</p>
      )}
    </>
  );
}

export function RecurringFindings() {
  const { agent, version, period } = useChoice();
  const query = useQuery(
    api.fixes.recurring.queryOptions({ ...period, agent, version }, { placeholderData: keepPreviousData }),
  );
  return (
    <ChartCard title="Recurring findings" hint="By cause, the worst first. Findings marked as wrong are left out.">
      <Loaded query={query}>{(recurring) => <Groups {...recurring} />}</Loaded>
    </ChartCard>
  );
}

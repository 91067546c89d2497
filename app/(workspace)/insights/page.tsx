"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Bot, ChartColumn } from "lucide-react";
import { api } from "~/app/ui/api";
import { Button, ButtonLink } from "~/app/ui/button";
import { Page } from "~/app/ui/page-layout";
import { Empty, Loaded } from "~/app/ui/states";
import { ChoiceBar } from "./choice-bar";
import { Comparison } from "./comparison";
import { RecurringFindings } from "./findings/recurring-findings";
import { Headlines } from "./headlines";
import type { Insights } from "./measures";
import { Failures, Recoveries } from "./rankings";
import { TrendCard } from "./trend-card";
import { TRENDS } from "./trends";
import { useChoice } from "./use-choice";
import { daysInWords } from "./wording";

function NothingEnded() {
  const { choice, change } = useChoice();
  const year = { days: 365, from: null, to: null } as const;
  const showsYear = choice.days === year.days && !choice.from && !choice.to;
  const actions = (
    <div className="flex gap-2">
      {!showsYear && <Button onClick={() => change(year)}>Show the past year</Button>}
      <ButtonLink href="/queues">Go to Queues</ButtonLink>
    </div>
  );
  return (
    <Empty icon={ChartColumn} title="No run ended in this period" action={actions}>
      As cases are worked, this page shows how they ended, how long they took and what they cost.
    </Empty>
  );
}

function Charts({ insights }: { insights: Insights }) {
  const { cases, failures, recoveries, duplicatesPrevented } = insights.total;
  if (cases + failures.length + recoveries.length + duplicatesPrevented === 0) return <NothingEnded />;
  return (
    <>
      <Headlines insights={insights} />
      <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
        <TrendCard trend={TRENDS.outcomes} insights={insights} className="lg:col-span-2" />
        <TrendCard trend={TRENDS.share} insights={insights} />
        <TrendCard trend={TRENDS.cost} insights={insights} />
        <TrendCard trend={TRENDS.finish} insights={insights} />
        <TrendCard trend={TRENDS.wait} insights={insights} />
        <Failures failures={failures} />
        <Recoveries recoveries={recoveries} />
        <TrendCard trend={TRENDS.duplicates} insights={insights} className="lg:col-span-2" />
      </div>
      <RecurringFindings />
    </>
  );
}

export default function InsightsPage() {
  const { agent, version, period } = useChoice();
  const query = useQuery(
    api.insights.get.queryOptions({ ...period, agent, version }, { placeholderData: keepPreviousData }),
  );
  const toAgent = agent && (
    <ButtonLink look="quiet" icon={Bot} href={`/agents/${encodeURIComponent(agent)}`}>
      Open the agent
    </ButtonLink>
  );
  const days = <span className="truncate text-muted">{daysInWords(period)}</span>;
  return (
    <Page title="Insights" badge={days} actions={toAgent}>
      <ChoiceBar />
      <div aria-busy={query.isPlaceholderData} className="mx-auto max-w-7xl space-y-4 px-4 py-4 md:px-6 md:py-5">
        <Loaded query={query}>{(insights) => <Charts insights={insights} />}</Loaded>
        {agent && query.data && <Comparison key={agent} agent={agent} />}
      </div>
    </Page>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams } from "next/navigation";
import { api, client } from "~/app/ui/api";
import { ButtonLink } from "~/app/ui/button";
import { Callout } from "~/app/ui/callout";
import { Page, Section, WithAside } from "~/app/ui/page-layout";
import { OpenRequests } from "~/app/ui/request/open-requests";
import { RetryButton } from "~/app/ui/retry-button";
import { Loaded, NotLoaded } from "~/app/ui/states";
import { StatusBadge } from "~/app/ui/status";
import { StopButton } from "~/app/ui/stop-button";
import { Writes } from "~/app/ui/writes";
import { SaveAsTest } from "../../agents/[slug]/tests/save-as-test";
import { Dismissal } from "./dismissal";
import { FailureReport } from "./failure-report";
import { RunEvaluation } from "./run-evaluation";
import { RunFacts } from "./run-facts";
import { RunSteps } from "./run-steps";

const RUNS = { href: "/runs", label: "Runs" };

export default function RunPage() {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(api.runs.get.queryOptions({ id }));
  const timeline = useQuery(api.runs.timeline.queryOptions({ id }));
  const run = query.data;
  if (!run)
    return (
      <Page title="Run" parent={RUNS}>
        <NotLoaded query={query} />
      </Page>
    );

  const actions = (
    <>
      <ButtonLink href={`/cases/${run.caseId}`}>Open case</ButtonLink>
      {run.endedAt && !run.journalRemovedAt && <SaveAsTest source={{ runId: id }} run={run} />}
      {run.canStop && <StopButton noun="run" stop={() => client.runs.stop.mutate({ id })} />}
      {run.canRetry && !run.failure && <RetryButton runId={id} />}
    </>
  );
  const aside = (
    <>
      <RunFacts run={run} />
      {timeline.data && <Writes writes={timeline.data.writes} />}
    </>
  );
  return (
    <Page title={run.caseTitle} parent={RUNS} badge={<StatusBadge status={run.status} />} actions={actions}>
      <WithAside aside={aside}>
        {!run.latest && (
          <Callout
            actions={
              <ButtonLink small href={`/cases/${run.caseId}`}>
                See every run
              </ButtonLink>
            }
          >
            This case has a later run.
          </Callout>
        )}
        <Dismissal run={run} />
        {run.failure && <FailureReport run={run} />}
        <RunEvaluation run={run} />
        {run.latest && <OpenRequests caseId={run.caseId} />}
        <Section title="Timeline">
          <Loaded query={timeline}>{({ items }) => <RunSteps run={run} items={items} />}</Loaded>
        </Section>
      </WithAside>
    </Page>
  );
}

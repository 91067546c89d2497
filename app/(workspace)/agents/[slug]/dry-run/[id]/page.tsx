"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleStop, RotateCw } from "lucide-react";
import Link from "next/link";
import { useParams } from "next/navigation";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { dollars } from "~/app/ui/format";
import { Fact, Facts, Page, Section, WithAside } from "~/app/ui/page-layout";
import { PerformerLabel } from "~/app/ui/performer";
import { NotLoaded } from "~/app/ui/states";
import { StatusBadge } from "~/app/ui/status";
import { When } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import type { Rehearsal } from "~/app/ui/views";
import { SaveAsTest } from "../../tests/save-as-test";
import { OpenRequest } from "../open-request";
import { RecentDryRuns } from "../recent-dry-runs";
import { RehearsalSteps } from "../rehearsal-steps";
import { UnsentWrites } from "../unsent-writes";
import { useDryRun } from "../use-dry-run";

function DryRunFacts({ dryRun: { caseId, performer, usd, createdBy, createdAt } }: { dryRun: Rehearsal }) {
  return (
    <Section title="Dry run">
      <Facts>
        <Fact label="Case">
          {caseId ? (
            <Link href={`/cases/${caseId}`} className="link">
              Open the case
            </Link>
          ) : (
            "Typed in"
          )}
        </Fact>
        <Fact label="Worked by">
          <PerformerLabel performer={performer} />
        </Fact>
        <Fact label="Cost">{dollars(usd)}</Fact>
        <Fact label="Started by">{createdBy}</Fact>
        <Fact label="Started">
          <When at={createdAt} />
        </Fact>
      </Facts>
    </Section>
  );
}

function sameCase({ caseId, caseTitle, steps }: Rehearsal) {
  if (caseId) return { caseId };
  const data = steps.find(({ type }) => type === "started")?.output;
  return data ? { case: { title: caseTitle, data: JSON.parse(data) } } : undefined;
}

export default function DryRunPage() {
  const { slug, id } = useParams<{ slug: string; id: string }>();
  const agent = useQuery(api.agents.get.queryOptions({ slug })).data;
  const query = useQuery(api.rehearsals.get.queryOptions({ id }));
  const stop = useMutation(api.rehearsals.stop.mutationOptions());
  const again = useDryRun();
  const canEdit = useHasRole("builder");
  const parent = { href: `/agents/${slug}`, label: agent?.name ?? "Agent" };
  const dryRun = query.data;
  if (!dryRun)
    return (
      <Page title="Dry run" parent={parent}>
        <NotLoaded query={query} />
      </Page>
    );

  const { caseTitle, status, endedAt, request, failure } = dryRun;
  const itsCase = sameCase(dryRun);
  const ended = (
    <>
      {itsCase && (
        <Button
          icon={RotateCw}
          title="The same case, with the draft as it is now"
          busy={again.isPending}
          onClick={() => again.mutate({ agent: dryRun.agent, ...itsCase })}
        >
          Run again
        </Button>
      )}
      {status !== "stopped" && <SaveAsTest look="primary" source={{ rehearsalId: id }} run={dryRun} />}
    </>
  );
  const goesOn = (
    <Button icon={CircleStop} busy={stop.isPending} onClick={() => stop.mutate({ id })}>
      Stop
    </Button>
  );
  const aside = (
    <>
      <DryRunFacts dryRun={dryRun} />
      <RecentDryRuns slug={slug} except={id} />
    </>
  );
  return (
    <Page
      title={`Dry run: ${caseTitle}`}
      parent={parent}
      badge={<StatusBadge status={status} />}
      actions={canEdit && (endedAt ? ended : goesOn)}
    >
      <WithAside aside={aside}>
        <ErrorText error={again.error ?? stop.error} />
        <Callout tone="info">
          Reads are real, and nothing is sent. The agent is told that each write worked, and any wait is skipped.
        </Callout>
        {failure && (
          <Callout tone="bad" title={`It failed with the code ${failure.code}`}>
            {failure.message}
          </Callout>
        )}
        <Section title="Timeline">
          <RehearsalSteps rehearsal={dryRun} />
        </Section>
        {request && <OpenRequest id={id} request={request} />}
        <UnsentWrites rehearsal={dryRun} />
      </WithAside>
    </Page>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { RotateCw } from "lucide-react";
import Link from "next/link";
import { useParams, useRouter } from "next/navigation";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { ButtonLink } from "~/app/ui/button";
import { Callout } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { count, dollars } from "~/app/ui/format";
import { Fact, Facts, Page, Section, WithAside } from "~/app/ui/page-layout";
import { NotLoaded } from "~/app/ui/states";
import { When } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import { PastResults } from "../../past-results";
import { RunTests } from "../../run-tests";
import { type Batch, resultsPath, type Tested, testsPath, VERDICTS } from "../../test";
import { Progress } from "../progress";
import { CHANGES, TestResult } from "../test-result";

function Summary({ batch: { status, counts, tests, liveVersion } }: { batch: Batch }) {
  if (tests.length === 0) return <Callout>The tests that were run have since been deleted.</Callout>;
  const others = (["failed", "flaky", "stopped"] as const).filter((verdict) => counts[verdict] > 0);
  const title = [
    `${counts.passed} of ${count(tests.length, "test")} passed`,
    ...others.map((verdict) => `${counts[verdict]} ${verdict}`),
  ];
  const changes = Object.entries(CHANGES).flatMap(([change, { label }]) => {
    const amount = tests.filter(({ comparison }) => comparison?.change === change).length;
    return amount > 0 ? [`${amount} ${label.toLowerCase()}`] : [];
  });
  return (
    <Callout tone={VERDICTS[status].tone} title={title.join(", ")}>
      {changes.length > 0 && `Against version ${liveVersion}: ${changes.join(", ")}.`}
    </Callout>
  );
}

function BatchFacts({ batch: { times, usd, estimatedUsd, startedBy, startedAt } }: { batch: Batch }) {
  return (
    <Section title="These results">
      <Facts>
        <Fact label="Times each">{times}</Fact>
        <Fact label="Cost">{dollars(usd)}</Fact>
        <Fact label="Estimated">{dollars(estimatedUsd)}</Fact>
        <Fact label="Started by">{startedBy}</Fact>
        <Fact label="Started">
          <When at={startedAt} />
        </Fact>
      </Facts>
    </Section>
  );
}

function urgency({ draft, comparison }: Tested): number {
  return Number(draft.verdict !== "passed") * 2 + Number(comparison !== null && comparison.change !== "same");
}

export default function ResultsPage() {
  const { slug, id } = useParams<{ slug: string; id: string }>();
  const router = useRouter();
  const agent = useQuery(api.agents.get.queryOptions({ slug })).data;
  const query = useQuery(api.tests.batch.queryOptions({ id }));
  const canEdit = useHasRole("builder");
  const parent = { href: testsPath(slug), label: "Tests" };
  const batch = query.data;
  if (!batch)
    return (
      <Page title="Results" parent={parent}>
        <NotLoaded query={query} />
      </Page>
    );

  const { label, icon, tone } = VERDICTS[batch.status];
  const running = batch.status === "running";
  // What needs reading comes first, but nothing moves while results are still arriving.
  const tests = running ? batch.tests : batch.tests.toSorted((one, other) => urgency(other) - urgency(one));
  const actions = (
    <>
      <ButtonLink href={`/agents/${slug}`}>Open the draft</ButtonLink>
      {canEdit && agent && !running && (
        <DialogButton
          icon={RotateCw}
          dialog={(close) => (
            <RunTests
              agent={agent}
              like={batch}
              onStarted={(next) => router.push(resultsPath(slug, next.id))}
              onClose={close}
            />
          )}
        >
          Run the tests again
        </DialogButton>
      )}
    </>
  );
  const badge = (
    <Badge tone={tone} icon={icon}>
      {label}
    </Badge>
  );
  const aside = (
    <>
      <BatchFacts batch={batch} />
      <PastResults slug={slug} except={id} />
    </>
  );
  return (
    <Page title={agent ? `Results for ${agent.name}` : "Results"} parent={parent} badge={badge} actions={actions}>
      <WithAside aside={aside}>
        {running ? <Progress batch={batch} /> : <Summary batch={batch} />}
        {agent && batch.draftRevision !== null && batch.draftRevision < agent.draftRevision && (
          <Callout>The draft has been edited since these tests were started.</Callout>
        )}
        {batch.draftRevision === null && (
          <Callout>These are of a definition that was sent in place of the draft.</Callout>
        )}
        {tests.map((test) => (
          <TestResult
            key={test.id}
            batch={batch}
            test={test}
            heading={
              <Link href={`${testsPath(slug)}/${test.id}`} prefetch={false} className="font-medium hover:underline">
                {test.name}
              </Link>
            }
          />
        ))}
      </WithAside>
    </Page>
  );
}

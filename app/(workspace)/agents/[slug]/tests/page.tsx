"use client";

import { useQuery } from "@tanstack/react-query";
import { ListChecks } from "lucide-react";
import { useParams, useRouter } from "next/navigation";
import { api } from "~/app/ui/api";
import { ButtonLink } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { Page, WithAside } from "~/app/ui/page-layout";
import { Empty, NotLoaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import { RecentDryRuns } from "../dry-run/recent-dry-runs";
import { DryRunButton } from "../dry-run/start-dry-run";
import { PastResults } from "./past-results";
import { RequireTests } from "./require-tests";
import { RunTests } from "./run-tests";
import { type Gate, resultsPath, VERDICTS } from "./test";
import { TestList } from "./test-list";

function Standing({ slug, gate: { status, message, tests } }: { slug: string; gate: Gate }) {
  if (status === "no_tests") return null;
  const { icon, tone } = VERDICTS[status];
  const batchId = (tests.find((test) => test.status !== "passed" && test.batchId) ?? tests[0])?.batchId;
  const results = batchId && (
    <ButtonLink small href={resultsPath(slug, batchId)}>
      See the results
    </ButtonLink>
  );
  return (
    <Callout icon={icon} tone={tone} actions={results}>
      {message}
    </Callout>
  );
}

export default function TestsPage() {
  const { slug } = useParams<{ slug: string }>();
  const router = useRouter();
  const agentQuery = useQuery(api.agents.get.queryOptions({ slug }));
  const list = useQuery(api.tests.list.queryOptions({ slug }));
  const gate = useQuery(api.tests.gate.queryOptions({ slug }));
  const batches = useQuery(api.tests.batches.queryOptions({ slug })).data?.items ?? [];
  const canEdit = useHasRole("builder");
  const [agent, tests] = [agentQuery.data, list.data?.items];
  const parent = { href: `/agents/${slug}`, label: agent?.name ?? "Agent" };
  if (!agent || !tests)
    return (
      <Page title="Tests" parent={parent}>
        <NotLoaded query={agent ? list : agentQuery} />
      </Page>
    );

  const actions = canEdit && (
    <>
      <DryRunButton agent={agent} />
      <DialogButton
        look="primary"
        icon={ListChecks}
        disabled={tests.length === 0}
        dialog={(close) => (
          <RunTests agent={agent} onStarted={({ id }) => router.push(resultsPath(slug, id))} onClose={close} />
        )}
      >
        Run the tests
      </DialogButton>
    </>
  );
  const aside = (
    <>
      {gate.data && <RequireTests slug={slug} required={gate.data.required} />}
      <PastResults slug={slug} />
      <RecentDryRuns slug={slug} />
    </>
  );
  return (
    <Page title="Tests" parent={parent} actions={actions}>
      <WithAside aside={aside}>
        {gate.data ? <Standing slug={slug} gate={gate.data} /> : <ErrorText error={gate.error} />}
        {tests.length > 0 ? (
          <TestList slug={slug} tests={tests} gate={gate.data} batches={batches} />
        ) : (
          <Empty
            icon={ListChecks}
            title="No tests yet"
            action={agent.live && <ButtonLink href={`/runs?agent=${slug}`}>See this agent's runs</ButtonLink>}
          >
            A test checks that the draft still handles a case as it should. Open a finished run or dry run, and choose
            “Save as a test”.
          </Empty>
        )}
      </WithAside>
    </Page>
  );
}

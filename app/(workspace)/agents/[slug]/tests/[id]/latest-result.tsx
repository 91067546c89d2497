import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { ErrorText } from "~/app/ui/callout";
import { Ago } from "~/app/ui/time";
import type { Agent } from "~/app/ui/views";
import { Progress } from "../results/progress";
import { TestResult } from "../results/test-result";
import { resultsPath } from "../test";

export function LatestResult({ agent, testId, batchId }: { agent: Agent; testId: string; batchId: string }) {
  const { data: batch, error } = useQuery(api.tests.batch.queryOptions({ id: batchId }));
  const test = batch?.tests.find(({ id }) => id === testId);
  if (!batch || !test) return <ErrorText error={error} />;
  const heading = (
    <>
      <Link href={resultsPath(agent.slug, batchId)} prefetch={false} className="mr-2 font-medium hover:underline">
        Latest result
      </Link>
      <span className="text-muted text-xs">
        <Ago at={batch.startedAt} />
        {batch.draftRevision !== agent.draftRevision && ", not on the draft as it is now"}
      </span>
    </>
  );
  return (
    <section aria-label="Latest result" className="space-y-3">
      {batch.status === "running" && <Progress batch={batch} />}
      <TestResult batch={batch} test={test} heading={heading} />
    </section>
  );
}

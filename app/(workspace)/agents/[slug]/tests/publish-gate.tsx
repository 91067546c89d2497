import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { api, client } from "~/app/ui/api";
import { Button, ButtonLink } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { dollars } from "~/app/ui/format";
import { saveDraftOf } from "../draft-session";
import { type Gate, resultsPath, testsPath, VERDICTS } from "./test";
import { useBatchStart } from "./use-batch-start";

const TITLES: Record<Gate["status"], string> = {
  passed: "The tests pass",
  failed: "The tests do not pass",
  running: "The tests are running",
  not_run: "This draft is not tested yet",
  no_tests: "This agent has no tests",
};

function RunHere({ slug }: { slug: string }) {
  const { estimate, start } = useBatchStart({ slug });
  return (
    <>
      <Button small icon={Play} busy={estimate.isPending || start.isPending} onClick={() => start.mutate()}>
        Run the tests
      </Button>
      {estimate.data && <span className="text-xs">About {dollars(estimate.data.usd)}</span>}
      {start.error && (
        <div className="w-full">
          <ErrorText error={start.error} />
        </div>
      )}
    </>
  );
}

/** Where the tests stand on the draft that is about to be published. */
export function PublishGate({ slug }: { slug: string }) {
  const { data: gate } = useQuery({
    queryKey: [...api.tests.gate.queryKey({ slug }), "once saved"],
    queryFn: () => saveDraftOf(slug).then(() => client.tests.gate.query({ slug })),
    gcTime: 0,
  });
  if (!gate || (gate.status === "no_tests" && !gate.required)) return null;

  const { status, message, canPublish, tests } = gate;
  const { icon, tone } = VERDICTS[status === "no_tests" ? "not_run" : status];
  const batchId = tests.find((test) => test.status !== "passed" && test.batchId)?.batchId;
  const ended = tests.filter((test) => test.status !== "running").length;
  return (
    <section aria-label="Tests">
      <Callout icon={icon} tone={tone === "neutral" && !canPublish ? "warn" : tone} title={TITLES[status]}>
        {status === "running" ? `${ended} of ${tests.length} done.` : message}
        {!canPublish && " This agent requires passing tests to publish."}
        {status !== "passed" && (
          <div className="mt-2 flex flex-wrap items-center gap-2 text-ink">
            {(status === "failed" || status === "not_run") && <RunHere slug={slug} />}
            <ButtonLink small look="quiet" href={batchId ? resultsPath(slug, batchId) : testsPath(slug)}>
              {batchId ? "See the results" : "Open the tests"}
            </ButtonLink>
          </div>
        )}
      </Callout>
    </section>
  );
}

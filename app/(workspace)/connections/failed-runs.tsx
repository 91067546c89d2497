import { useMutation } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { count } from "~/app/ui/format";
import { useHasRole } from "~/app/ui/use-role";
import type { Connection } from "~/app/ui/views";

export function FailedRuns({ connection: { slug, health, failedRuns } }: { connection: Connection }) {
  const retry = useMutation(api.connections.retryFailedRuns.mutationOptions());
  const mayRetry = useHasRole("operator");
  if (failedRuns === 0) return retry.data && <Callout tone="good">Retried {count(retry.data.retried, "run")}.</Callout>;
  const button = (
    <Button small look="primary" busy={retry.isPending} onClick={() => retry.mutate({ slug })}>
      Retry {count(failedRuns, "run")}
    </Button>
  );
  return (
    <>
      <Callout tone="info" actions={mayRetry && health === "ok" && button}>
        {count(failedRuns, "run")} failed on this connection.{" "}
        {health === "ok" ? "A retry repeats no write." : "You can retry from here once it works again."}
      </Callout>
      <ErrorText error={retry.error} />
    </>
  );
}

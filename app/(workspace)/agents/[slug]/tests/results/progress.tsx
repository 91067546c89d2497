import { useMutation } from "@tanstack/react-query";
import { CircleStop } from "lucide-react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { count, dollars } from "~/app/ui/format";
import { useHasRole } from "~/app/ui/use-role";
import { type Batch, VERDICTS } from "../test";

export function Progress({ batch: { id, tries, usd, estimatedUsd } }: { batch: Batch }) {
  const stop = useMutation(api.tests.stop.mutationOptions());
  const actions = useHasRole("builder") && (
    <Button small icon={CircleStop} busy={stop.isPending} onClick={() => stop.mutate({ id })}>
      Stop
    </Button>
  );
  return (
    <div className="space-y-2">
      <Callout
        tone="info"
        icon={VERDICTS.running.icon}
        title={`${tries.ended} of ${count(tries.of, "try", "tries")} done`}
        actions={actions}
      >
        {dollars(usd)} spent, of about {dollars(estimatedUsd)}. They go on if you leave the page.
      </Callout>
      <div aria-hidden className="h-1 overflow-hidden rounded-full bg-hover">
        <div className="h-full bg-info transition-[width]" style={{ width: `${(100 * tries.ended) / tries.of}%` }} />
      </div>
      <ErrorText error={stop.error} />
    </div>
  );
}

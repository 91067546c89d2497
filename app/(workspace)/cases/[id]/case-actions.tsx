import { useMutation } from "@tanstack/react-query";
import { Clock, Eraser, Pencil, Play, RotateCw } from "lucide-react";
import { api, client } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { RetryButton } from "~/app/ui/retry-button";
import { StopButton } from "~/app/ui/stop-button";
import { useHasRole } from "~/app/ui/use-role";
import type { Case } from "~/app/ui/views";
import { DryRunCase } from "./dry-run-case";
import { EditCase } from "./edit-case";
import { EraseCase } from "./erase-case";
import { PostponeCase } from "./postpone-case";

export function CaseActions({ item }: { item: Case }) {
  const { id, status, runId } = item;
  const reopen = useMutation(api.cases.retry.mutationOptions());
  const runNow = useMutation(api.cases.runNow.mutationOptions());
  const canRehearse = useHasRole("builder");
  const canErase = useHasRole("admin");
  const retriable = status === "failed" || status === "stopped";
  const waits = status === "pending" || status === "postponed";
  return (
    <>
      <ErrorText error={reopen.error ?? runNow.error} />
      {canErase && (retriable || status === "completed") && (
        <DialogButton look="quiet" icon={Eraser} dialog={(close) => <EraseCase item={item} onClose={close} />}>
          Erase
        </DialogButton>
      )}
      {canRehearse && (
        <DialogButton look="quiet" icon={Play} dialog={(close) => <DryRunCase item={item} onClose={close} />}>
          Dry run
        </DialogButton>
      )}
      <DialogButton icon={Pencil} dialog={(close) => <EditCase item={item} onClose={close} />}>
        Edit
      </DialogButton>
      {waits && (
        <DialogButton icon={Clock} dialog={(close) => <PostponeCase id={id} onClose={close} />}>
          Postpone
        </DialogButton>
      )}
      {!retriable && status !== "completed" && <StopButton noun="case" stop={() => client.cases.stop.mutate({ id })} />}
      {waits && (
        <Button
          look="primary"
          icon={Play}
          title="Ahead of the other cases, and even if the queue is paused"
          busy={runNow.isPending}
          onClick={() => runNow.mutate({ id })}
        >
          Run now
        </Button>
      )}
      {retriable && runId && <RetryButton runId={runId} />}
      {retriable && !runId && (
        <Button look="primary" icon={RotateCw} busy={reopen.isPending} onClick={() => reopen.mutate({ id })}>
          Put back in queue
        </Button>
      )}
    </>
  );
}

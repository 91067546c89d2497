import { useMutation } from "@tanstack/react-query";
import { Archive, Undo2 } from "lucide-react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { When } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import type { Run } from "~/app/ui/views";

export function Dismissal({ run: { id, latest, dismissal, caseErased } }: { run: Run }) {
  const mayUndo = useHasRole("operator") && latest;
  const undo = useMutation(api.runs.undismiss.mutationOptions());
  if (!dismissal || caseErased) return null;
  const title = (
    <>
      {dismissal.by} dismissed this failure{" "}
      <span className="ml-1 font-normal text-muted text-xs">
        <When at={dismissal.at} />
      </span>
    </>
  );
  const button = mayUndo && (
    <Button small icon={Undo2} busy={undo.isPending} onClick={() => undo.mutate({ id })}>
      Put back in Needs attention
    </Button>
  );
  return (
    <>
      <Callout icon={Archive} title={title} actions={button}>
        <p className="whitespace-pre-wrap">{dismissal.note}</p>
      </Callout>
      <ErrorText error={undo.error} />
    </>
  );
}

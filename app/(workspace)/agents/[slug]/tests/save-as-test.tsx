import { useMutation } from "@tanstack/react-query";
import { ListChecks } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ComponentProps, useState } from "react";
import { api } from "~/app/ui/api";
import type { Button } from "~/app/ui/button";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Field, Input, OneOf } from "~/app/ui/field";
import { useHasRole } from "~/app/ui/use-role";
import type { Run } from "~/app/ui/views";
import { type Expectations, OUTCOMES, testsPath } from "./test";

interface Props {
  source: { runId: string } | { rehearsalId: string };
  run: Pick<Run, "caseTitle" | "status">;
}

function SaveDialog({ source, run, onClose }: Props & { onClose(): void }) {
  const router = useRouter();
  const [name, setName] = useState(run.caseTitle.slice(0, 200));
  const [outcome, setOutcome] = useState<Expectations["outcome"]>(
    run.status === "postponed" ? "postponed" : "completed",
  );
  const save = useMutation(
    api.tests.save.mutationOptions({ onSuccess: ({ agent, id }) => router.push(`${testsPath(agent)}/${id}`) }),
  );
  const hint =
    outcome === run.status
      ? "As this run did. The test will also expect the same writes, and approval if it was asked for."
      : "This run did not. Next you can say which writes must and must not happen.";
  return (
    <FormDialog
      title="Save as a test"
      description="A test keeps this case, and what services and people answered. It plays them back to the draft, and sends nothing."
      submit="Save test"
      state={{ isPending: save.isPending || save.isSuccess, error: save.error }}
      onSubmit={() => save.mutate({ ...source, name, expectations: { outcome } })}
      onClose={onClose}
    >
      <Field label="Name">
        <Input required maxLength={200} value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
      <Field label="The agent must" hint={hint}>
        <OneOf options={OUTCOMES} value={outcome} onChange={setOutcome} />
      </Field>
    </FormDialog>
  );
}

export function SaveAsTest({ look, ...props }: Props & Pick<ComponentProps<typeof Button>, "look">) {
  if (!useHasRole("builder")) return null;
  return (
    <DialogButton look={look} icon={ListChecks} dialog={(close) => <SaveDialog {...props} onClose={close} />}>
      Save as a test
    </DialogButton>
  );
}

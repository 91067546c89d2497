import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { client } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout } from "~/app/ui/callout";
import { Dialog, DialogBody, FormDialog } from "~/app/ui/dialog";
import { Field, Textarea } from "~/app/ui/field";
import type { Agent } from "~/app/ui/views";
import { LintAdvice } from "./aop/lint-findings";
import type { LintFinding } from "./aop/use-lint";
import type { DraftSession } from "./draft-session";
import { DraftDiff } from "./history/draft-diff";
import { PublishGate } from "./tests/publish-gate";

interface Props {
  agent: Agent;
  session: DraftSession;
  findings: LintFinding[];
  onClose(): void;
}

export function Publish({ agent, session, findings, onClose }: Props) {
  const [note, setNote] = useState("");
  const [seen] = useState(() => session.current().draft);
  const publish = useMutation({
    async mutationFn() {
      await session.save();
      const { draft, status, problem, revision } = session.current();
      if (status !== "saved") throw new Error(problem);
      if (draft !== seen)
        throw new Error("Someone else has just changed the draft. Look at it again before you publish.");
      return client.agents.publish.mutate({ slug: agent.slug, revision, note: note.trim() || undefined });
    },
    onSuccess: ({ warnings }) => warnings.length === 0 && onClose(),
  });

  if (publish.data) {
    return (
      <Dialog
        title={`Version ${publish.data.number} is live`}
        description="These did not stop it, but need a look."
        onClose={onClose}
      >
        <DialogBody>
          {publish.data.warnings.map((warning) => (
            <Callout key={warning} tone="warn">
              {warning}
            </Callout>
          ))}
          <Button look="primary" onClick={onClose}>
            Done
          </Button>
        </DialogBody>
      </Dialog>
    );
  }
  return (
    <FormDialog
      wide={agent.live !== null}
      title={`Publish version ${(agent.version ?? 0) + 1}`}
      description="New runs use it at once. Runs that have begun keep the version that they began with."
      submit="Publish"
      state={publish}
      onSubmit={() => publish.mutate()}
      onClose={onClose}
    >
      <PublishGate slug={agent.slug} />
      {seen.connections.length === 0 && (
        <Callout tone="warn">
          This agent has no connections, so it cannot read or change anything in your services.
        </Callout>
      )}
      <LintAdvice findings={findings} />
      <Field label="What changed" optional>
        <Textarea value={note} onChange={({ target }) => setNote(target.value)} />
      </Field>
      {agent.live && <DraftDiff before={agent.live.definition} after={seen} />}
    </FormDialog>
  );
}

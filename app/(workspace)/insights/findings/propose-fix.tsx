import { useMutation } from "@tanstack/react-query";
import { WandSparkles } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Button, ButtonLink } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { Dialog, DialogBody, FormDialog } from "~/app/ui/dialog";
import { dollars } from "~/app/ui/format";
import { useHasRole } from "~/app/ui/use-role";
import { type Change, FixReview, type ProposedFix } from "./fix-review";

function Accepted({ agent, onClose }: { agent: ProposedFix["agent"]; onClose(): void }) {
  return (
    <Dialog
      title="The fix is in the draft"
      description={`Nothing is published: ${agent.name} works as before. Run its tests, with the new one, and then publish the draft.`}
      onClose={onClose}
    >
      <DialogBody>
        <div className="flex flex-wrap justify-end gap-2">
          <ButtonLink href={`/agents/${agent.slug}`}>Open the draft</ButtonLink>
          <ButtonLink look="primary" href={`/agents/${agent.slug}/tests`}>
            Go to the tests
          </ButtonLink>
        </div>
      </DialogBody>
    </Dialog>
  );
}

interface DecisionProps {
  findingId: string;
  fix: ProposedFix;
  change: Change;
  onAgain(): void;
  onDone(): void;
  onClose(): void;
}

function Decision({ findingId, fix, change, onAgain, onDone, onClose }: DecisionProps) {
  const accept = useMutation(api.fixes.accept.mutationOptions());
  if (accept.data) return <Accepted agent={fix.agent} onClose={onDone} />;
  return (
    <FormDialog
      wide
      title={`A fix for ${fix.agent.name}`}
      description={`The model proposes this, and nothing has changed yet. It cost ${dollars(fix.usd)}.`}
      submit="Add to the draft"
      state={accept}
      onSubmit={() => accept.mutate({ id: findingId, edits: change.edits, test: change.test })}
      onClose={onClose}
    >
      <FixReview reason={fix.reason} change={change} />
      <Button small icon={WandSparkles} disabled={accept.isPending} onClick={onAgain}>
        Propose another
      </Button>
    </FormDialog>
  );
}

/** A button that has the model propose a fix for one finding, and the dialogs that follow. */
export function ProposeFix({ findingId }: { findingId: string }) {
  const [open, setOpen] = useState(false);
  const proposing = useMutation(api.fixes.propose.mutationOptions());
  if (!useHasRole("builder")) return null;

  const { data: fix, error } = proposing;
  const propose = () => proposing.mutate({ id: findingId });
  const close = () => setOpen(false);

  function done(): void {
    close();
    proposing.reset();
  }

  function show(): void {
    // One that is on its way, or was closed undecided, has been paid for.
    if (!proposing.isPending && !fix?.change) propose();
    setOpen(true);
  }

  function dialog() {
    // A group's example moves on as runs end, and the test must be of the run that the model was shown.
    if (fix?.change)
      return (
        <Decision
          findingId={proposing.variables.id}
          fix={fix}
          change={fix.change}
          onAgain={propose}
          onClose={close}
          onDone={done}
        />
      );
    return (
      <Dialog
        wide
        title="Propose a fix"
        description="The model reads the draft and runs that went wrong. The cost counts towards this month's model budget."
        onClose={close}
      >
        <DialogBody>
          {proposing.isPending && <Callout tone="later">The model is working on it. This can take a minute.</Callout>}
          <ErrorText error={error} />
          {error && <Button onClick={propose}>Try again</Button>}
          {fix && (
            <Callout tone="info" title="No edit to the AOP would help">
              {fix.reason}
            </Callout>
          )}
        </DialogBody>
      </Dialog>
    );
  }

  return (
    <>
      <Button small icon={WandSparkles} aria-haspopup="dialog" onClick={show}>
        Propose a fix
      </Button>
      {open && dialog()}
    </>
  );
}

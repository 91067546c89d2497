import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { CornerDownRight, Sparkles, ThumbsDown, Undo2 } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Button, ButtonLink } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { Field, Input } from "~/app/ui/field";
import { SeverityBadge } from "~/app/ui/severity";
import { When } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import type { Run } from "~/app/ui/views";
import { ProposeFix } from "../../insights/findings/propose-fix";

type Found = NonNullable<Run["evaluation"]>["findings"][number];

function MarkForm({ id, findingId, onClose }: { id: string; findingId: string; onClose(): void }) {
  const [reason, setReason] = useState("");
  const mark = useMutation(api.runs.markWrong.mutationOptions({ onSuccess: onClose }));
  return (
    <form
      className="space-y-2 pt-1"
      onSubmit={(event) => {
        event.preventDefault();
        mark.mutate({ id, findingId, reason });
      }}
    >
      <Field label="Why is it wrong?" hint="It stays here with your name, and no longer counts towards the severity.">
        <Input autoFocus required maxLength={2000} value={reason} onChange={({ target }) => setReason(target.value)} />
      </Field>
      <ErrorText error={mark.error} />
      <div className="flex gap-2">
        <Button small type="submit" look="primary" busy={mark.isPending}>
          Mark as wrong
        </Button>
        <Button small look="quiet" onClick={onClose}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

interface Props {
  runId: string;
  finding: Found;
  /** On the run's own page, where the link to a step may change nothing in the address. */
  onShowStep?(step: string): void;
}

export function Finding({ runId, finding, onShowStep }: Props) {
  const { severity, title, text, advice, step, modelJudged, wrong } = finding;
  const which = { id: runId, findingId: finding.id };
  const mayMark = useHasRole("operator");
  const [marking, setMarking] = useState(false);
  const undo = useMutation(api.runs.unmarkWrong.mutationOptions());
  return (
    <li className="wrap-anywhere space-y-1.5 p-3">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        {wrong ? <Badge icon={ThumbsDown}>Marked as wrong</Badge> : <SeverityBadge severity={severity} />}
        <h3 className={clsx("font-medium", wrong && "text-muted line-through")}>{title}</h3>
        {modelJudged && <Badge icon={Sparkles}>Model-judged</Badge>}
      </div>
      <p className={wrong ? "text-muted" : "text-soft"}>{text}</p>
      {wrong ? (
        <p>
          <span className="font-medium">{wrong.by}:</span> {wrong.reason}{" "}
          <span className="ml-1 text-muted text-xs">
            <When at={wrong.at} />
          </span>
        </p>
      ) : (
        <p className="text-muted text-xs">{advice}</p>
      )}
      {marking && !wrong ? (
        <MarkForm {...which} onClose={() => setMarking(false)} />
      ) : (
        <div className="flex flex-wrap gap-2 pt-0.5 empty:hidden">
          {step && (
            <ButtonLink
              small
              icon={CornerDownRight}
              href={`/runs/${runId}?step=${step}`}
              prefetch={false}
              scroll={false}
              onClick={() => onShowStep?.(step)}
            >
              Show the step
            </ButtonLink>
          )}
          {!wrong && <ProposeFix findingId={finding.id} />}
          {mayMark && (
            <Button
              small
              look="quiet"
              icon={wrong ? Undo2 : ThumbsDown}
              busy={undo.isPending}
              onClick={() => (wrong ? undo.mutate(which) : setMarking(true))}
            >
              {wrong ? "Count it again" : "This is wrong"}
            </Button>
          )}
        </div>
      )}
      <ErrorText error={undo.error} />
    </li>
  );
}

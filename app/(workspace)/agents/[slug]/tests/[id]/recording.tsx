import { useMutation } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { JsonBlock } from "~/app/ui/data-fields";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Disclosure } from "~/app/ui/disclosure";
import { Card, Section } from "~/app/ui/page-layout";
import { REQUEST_KINDS } from "~/app/ui/request/kinds";
import { useHasRole } from "~/app/ui/use-role";
import { AnswerCall } from "../results/answer-call";
import type { Test } from "../test";

type Call = Test["recording"]["calls"][number];

const DECISIONS: Record<string, string> = { approve: "approved", reject: "rejected", correct: "corrected the data" };

function RemoveCall({ id, index, call, onClose }: { id: string; index: number; call: Call; onClose(): void }) {
  const remove = useMutation(api.tests.removeAnswer.mutationOptions({ onSuccess: onClose }));
  return (
    <FormDialog
      danger
      title="Remove this call from the recording?"
      description={call.sentence}
      submit="Remove"
      state={remove}
      onSubmit={() => remove.mutate({ id, index })}
      onClose={onClose}
    />
  );
}

function RecordedCall({ id, index, call }: { id: string; index: number; call: Call }) {
  const canEdit = useHasRole("builder");
  return (
    <div className="space-y-1 px-3 py-2">
      <p className="flex flex-wrap items-center gap-x-2">
        <Badge>{call.nature === "read" ? "Read" : "Write"}</Badge>
        <span className="wrap-anywhere min-w-0">{call.sentence}</span>
        {!call.ok && <Badge tone="bad">Refused</Badge>}
        {call.addedBy && <span className="text-muted text-xs">Answer given by {call.addedBy}</span>}
      </p>
      <Disclosure label="Arguments and answer">
        <JsonBlock label={`Arguments of ${call.tool}`} value={call.input} />
        <JsonBlock label="Answer" value={call.data ?? call.note ?? "Nothing"} />
        {canEdit && (
          <div className="flex gap-2">
            <DialogButton small dialog={(close) => <AnswerCall testId={id} call={call} onClose={close} />}>
              Change the answer
            </DialogButton>
            <DialogButton
              small
              look="danger"
              dialog={(close) => <RemoveCall id={id} index={index} call={call} onClose={close} />}
            >
              Remove
            </DialogButton>
          </div>
        )}
      </Disclosure>
    </div>
  );
}

export function Recording({ test: { id, recording } }: { test: Test }) {
  const { calls, answers } = recording;
  return (
    <Section title="Recording" hint="What the test plays back. A call that it lacks is reported, and never sent.">
      <Card className="divide-y">
        {calls.map((call, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a call is known by its place, since the same one can be made twice.
          <RecordedCall key={`${index} ${call.sentence}`} id={id} index={index} call={call} />
        ))}
        {answers.map(({ request, title, decision, by, expired, text, comment }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the answers never change.
          <div key={index} className="space-y-1 px-3 py-2">
            <p className="flex flex-wrap items-center gap-x-2">
              <Badge>{REQUEST_KINDS[request].label}</Badge>
              <span className="wrap-anywhere min-w-0">{title}</span>
            </p>
            <p className="wrap-anywhere whitespace-pre-wrap text-muted text-xs">
              {expired ? "Nobody answered in time" : `${by} ${DECISIONS[decision] ?? "answered"}`}
              {(text || comment) && `: ${text || comment}`}
            </p>
          </div>
        ))}
        {calls.length + answers.length === 0 && (
          <p className="px-3 py-2.5 text-muted">The run called no service and asked nobody.</p>
        )}
      </Card>
    </Section>
  );
}

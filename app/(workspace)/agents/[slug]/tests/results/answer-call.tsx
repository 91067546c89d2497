import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { DataFields } from "~/app/ui/data-fields";
import { FormDialog } from "~/app/ui/dialog";
import { Choice, FieldGroup } from "~/app/ui/field";
import { JsonEditor } from "~/app/ui/json-editor";

interface Props {
  testId: string;
  call: { tool: string; input?: unknown; sentence: string; ok?: boolean; data?: unknown };
  onClose(): void;
}

/** Puts an answer to one call into a test's recording, in place of any that it had. */
export function AnswerCall({ testId, call: { tool, input, sentence, ...before }, onClose }: Props) {
  const [ok, setOk] = useState(before.ok ?? true);
  const [data, setData] = useState(before.data);
  const add = useMutation(api.tests.addAnswer.mutationOptions({ onSuccess: onClose }));
  return (
    <FormDialog
      title="Answer this call"
      description={sentence}
      submit="Save to the recording"
      state={add}
      onSubmit={() => add.mutate({ id: testId, tool, input, ok, data })}
      onClose={onClose}
    >
      <DataFields value={input} />
      <FieldGroup label="What the service answers" hint="As JSON. It can be left empty.">
        <JsonEditor optional label="What the service answers" initial={data} onChange={setData} />
      </FieldGroup>
      <Choice label="The service refuses the call" checked={!ok} onChange={({ target }) => setOk(!target.checked)} />
    </FormDialog>
  );
}

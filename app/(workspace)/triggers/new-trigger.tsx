import { useMutation, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Dialog, DialogBody, FormDialog } from "~/app/ui/dialog";
import { Field, Select } from "~/app/ui/field";
import { Loaded } from "~/app/ui/states";
import { ALL } from "~/app/ui/views";
import { KindPicker } from "../connections/kind-picker";
import type { TriggerKind } from "./trigger";
import { blankSettings, settingsToSend, TriggerFields } from "./trigger-fields";

interface Props {
  /** The queue that the list is narrowed to. */
  queue: string | null;
  onClose(): void;
}

function Form({ kind, queue: narrowedTo, onClose }: Props & { kind: TriggerKind }) {
  const router = useRouter();
  const queues = useQuery(api.queues.list.queryOptions(ALL)).data?.items ?? [];
  const [chosen, choose] = useState(narrowedTo);
  const queue = chosen ?? (queues.length === 1 ? queues[0]?.slug : undefined) ?? "";
  const [settings, setSettings] = useState(() => blankSettings(kind));
  const create = useMutation(
    api.triggers.create.mutationOptions({ onSuccess: ({ id }) => router.push(`/triggers/${id}`) }),
  );
  return (
    <FormDialog
      wide
      title={`New trigger: ${kind.name}`}
      description={kind.description}
      submit="Add trigger"
      state={{ isPending: create.isPending || create.isSuccess, error: create.error }}
      onSubmit={() => create.mutate({ ...settingsToSend(settings), queue, kind: kind.kind })}
      onClose={onClose}
    >
      <Field label="Queue">
        <Select required value={queue} onChange={({ target }) => choose(target.value)}>
          <option value="">Choose…</option>
          {queues.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <TriggerFields kind={kind} queue={queue} settings={settings} onChange={setSettings} />
    </FormDialog>
  );
}

export function NewTrigger(props: Props) {
  const kinds = useQuery(api.triggers.kinds.queryOptions());
  const [kind, setKind] = useState<TriggerKind>();
  if (kind) return <Form {...props} kind={kind} />;
  return (
    <Dialog wide title="New trigger" description="What should add a case?" onClose={props.onClose}>
      <DialogBody>
        <Loaded query={kinds}>
          {({ items }) => <KindPicker kinds={items} iconOf={(each) => each.connectionKinds[0]} onPick={setKind} />}
        </Loaded>
      </DialogBody>
    </Dialog>
  );
}

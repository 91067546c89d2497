import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { Dialog, DialogBody, FormDialog } from "~/app/ui/dialog";
import { slugify } from "~/app/ui/format";
import { jsonFields } from "~/app/ui/json";
import { NameFields } from "~/app/ui/name-fields";
import { asSchema, blankOf } from "~/app/ui/schema-form/schema";
import type { ConnectionKind } from "~/app/ui/views";
import { ConnectionFields, SecretFields } from "./connection-fields";
import { KindPicker } from "./kind-picker";
import { SetUpSteps } from "./set-up-steps";

interface Closing {
  onClose(): void;
  onAdded(slug: string): void;
}

function ConnectionForm({ kind, onClose, onAdded }: Closing & { kind: ConnectionKind }) {
  const [named, setNamed] = useState(
    kind.kind === "http" || kind.kind === "mcp"
      ? { name: "", slug: "" }
      : { name: kind.name, slug: slugify(kind.name) },
  );
  const [config, setConfig] = useState(() => blankOf(asSchema(kind.configSchema)));
  const [secret, setSecret] = useState(() => blankOf(asSchema(kind.secretSchema)));
  const create = useMutation(
    api.connections.create.mutationOptions({
      onSuccess({ slug }) {
        onAdded(slug);
        onClose();
      },
    }),
  );
  return (
    <FormDialog
      wide
      title={`New connection: ${kind.name}`}
      description={kind.description}
      submit="Add connection"
      state={create}
      onSubmit={() =>
        create.mutate({ ...named, kind: kind.kind, config: jsonFields(config), secret: jsonFields(secret) })
      }
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <NameFields value={named} onChange={setNamed} placeholder="Shop" slugHint="Its tools are named after it." />
      </div>
      <SetUpSteps kind={kind} />
      <ConnectionFields kind={kind} config={config} onChange={setConfig}>
        <SecretFields kind={kind} secret={secret} onChange={setSecret} />
      </ConnectionFields>
    </FormDialog>
  );
}

export function AddConnection({ kinds, onClose, onAdded }: Closing & { kinds: ConnectionKind[] }) {
  const [kind, setKind] = useState<ConnectionKind>();
  if (kind) return <ConnectionForm kind={kind} onClose={onClose} onAdded={onAdded} />;
  return (
    <Dialog wide title="New connection" description="Which kind of service is it?" onClose={onClose}>
      <DialogBody>
        <KindPicker kinds={kinds} onPick={setKind} />
      </DialogBody>
    </Dialog>
  );
}

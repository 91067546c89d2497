import { useMutation } from "@tanstack/react-query";
import { Pencil, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Field, Input } from "~/app/ui/field";
import { type Test, testsPath } from "../test";

function Rename({ test, onClose }: { test: Test; onClose(): void }) {
  const [name, setName] = useState(test.name);
  const rename = useMutation(api.tests.update.mutationOptions({ onSuccess: onClose }));
  return (
    <FormDialog
      title="Rename the test"
      description="A good name says what it checks. Its results still count."
      submit="Rename"
      state={rename}
      onSubmit={() => rename.mutate({ id: test.id, name })}
      onClose={onClose}
    >
      <Field label="Name">
        <Input required maxLength={200} value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
    </FormDialog>
  );
}

function Delete({ test: { id, agent, name }, onClose }: { test: Test; onClose(): void }) {
  const router = useRouter();
  const remove = useMutation(
    api.tests.delete.mutationOptions({ meta: { leavesPage: true }, onSuccess: () => router.replace(testsPath(agent)) }),
  );
  return (
    <FormDialog
      danger
      title={`Delete “${name}”?`}
      description="Its recording and its results go with it. This cannot be undone."
      submit="Delete test"
      state={{ isPending: remove.isPending || remove.isSuccess, error: remove.error }}
      onSubmit={() => remove.mutate({ id })}
      onClose={onClose}
    />
  );
}

export function TestActions({ test }: { test: Test }) {
  return (
    <>
      <DialogButton look="quiet" icon={Pencil} dialog={(close) => <Rename test={test} onClose={close} />}>
        Rename
      </DialogButton>
      <DialogButton look="quiet" icon={Trash2} dialog={(close) => <Delete test={test} onClose={close} />}>
        Delete
      </DialogButton>
    </>
  );
}

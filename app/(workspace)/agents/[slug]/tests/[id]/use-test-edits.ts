import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, queryClient } from "~/app/ui/api";
import type { Test } from "../test";

type Edits = Partial<Pick<Test, "expectations" | "faults">>;

/** By test. They outlive its page, so that a look at the draft or a result loses nothing. */
const unsaved = new Map<string, Edits>();

function warn(event: BeforeUnloadEvent): void {
  if (unsaved.size > 0) event.preventDefault();
}

export function useTestEdits(test: Test) {
  const { id } = test;
  const [edits, setEdits] = useState(unsaved.get(id));
  // Some fields hold text of their own, so discarding starts new editors.
  const [discards, setDiscards] = useState(0);

  function keep(next: Edits | undefined): void {
    if (next) unsaved.set(id, next);
    else unsaved.delete(id);
    addEventListener("beforeunload", warn);
    setEdits(next);
  }

  const saving = useMutation(api.tests.update.mutationOptions());
  async function save(): Promise<boolean> {
    if (!edits) return true;
    const saved = await saving.mutateAsync({ id, ...edits }).catch(() => undefined);
    if (!saved) return false;
    queryClient.setQueryData(api.tests.get.queryKey({ id }), saved);
    if (unsaved.get(id) === edits) keep(undefined);
    return true;
  }

  function discard(): void {
    saving.reset();
    setDiscards(discards + 1);
    keep(undefined);
  }

  return {
    shown: { ...test, ...edits },
    isEdited: edits !== undefined,
    edit: (changes: Edits) => keep({ ...edits, ...changes }),
    save,
    saving,
    discard,
    discards,
  };
}

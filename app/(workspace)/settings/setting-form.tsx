import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, type Inputs } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { FormDialog } from "~/app/ui/dialog";
import { useHasRole } from "~/app/ui/use-role";

interface Props {
  submit: string;
  /** Undefined until there is something to save. */
  changes: Inputs["workspace"]["update"] | undefined;
  /** Asked first, where saving cannot be undone. */
  confirm?: { title: string; description: string; submit: string };
  onSaved(): void;
  children: ReactNode;
}

/** One field of the workspace, with its own button. */
export function SettingForm({ submit, changes, confirm, onSaved, children }: Props) {
  const update = useMutation(api.workspace.update.mutationOptions());
  const [asking, setAsking] = useState(false);
  if (!useHasRole("admin")) return null;
  const save = () => changes && update.mutate(changes, { onSuccess: onSaved, onSettled: () => setAsking(false) });
  return (
    <form
      className="space-y-3 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (confirm) setAsking(true);
        else save();
      }}
    >
      <div className="flex items-end gap-2 *:first:flex-1">
        {children}
        <Button type="submit" look={changes ? "primary" : "plain"} disabled={!changes} busy={update.isPending}>
          {update.isSuccess && !changes ? "Saved" : submit}
        </Button>
      </div>
      <ErrorText error={update.error} />
      {asking && confirm && (
        <FormDialog {...confirm} danger state={update} onSubmit={save} onClose={() => setAsking(false)} />
      )}
    </form>
  );
}

import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { Field, Select } from "~/app/ui/field";
import { ALL, type Case } from "~/app/ui/views";
import { DRY_RUN, useDryRun } from "../../agents/[slug]/dry-run/use-dry-run";

export function DryRunCase({ item, onClose }: { item: Case; onClose(): void }) {
  const agents = useQuery(api.agents.list.queryOptions(ALL));
  const queue = useQuery(api.queues.get.queryOptions({ slug: item.queue }));
  const [chosen, setChosen] = useState<string>();
  const agent = chosen ?? queue.data?.agent;
  const start = useDryRun();
  return (
    <FormDialog
      title="Dry run on this case"
      description={`${DRY_RUN} The case itself does not change.`}
      submit="Start dry run"
      state={{
        isPending: queue.isPending || start.isPending || start.isSuccess,
        error: start.error ?? queue.error ?? agents.error,
      }}
      onSubmit={() => agent && start.mutate({ agent, caseId: item.id })}
      onClose={onClose}
    >
      <Field label="With the draft of">
        <Select value={agent ?? ""} onChange={({ target }) => setChosen(target.value)}>
          {agents.data?.items.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
    </FormDialog>
  );
}

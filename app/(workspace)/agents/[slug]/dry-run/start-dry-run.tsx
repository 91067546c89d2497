import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { type ComponentProps, useState } from "react";
import { api } from "~/app/ui/api";
import type { Button } from "~/app/ui/button";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Field, Input } from "~/app/ui/field";
import { asSchema, blankOf } from "~/app/ui/schema-form/schema";
import { Segments } from "~/app/ui/segments";
import { useHasRole } from "~/app/ui/use-role";
import { type Agent, ALL, type Case } from "~/app/ui/views";
import { CaseDataInput } from "../../../queues/[slug]/case-data-input";
import { CasePicker } from "./case-picker";
import { DRY_RUN, useDryRun } from "./use-dry-run";

const SOURCES = [
  { value: false, label: "Pick a case" },
  { value: true, label: "Type one in" },
];

function StartDryRun({ agent, onClose }: { agent: Agent; onClose(): void }) {
  const [typing, setTyping] = useState(agent.queues.length === 0);
  const [picked, setPicked] = useState<Case>();
  const [title, setTitle] = useState("");
  const [typed, setTyped] = useState<unknown>();
  const [unpicked, setUnpicked] = useState(false);
  const queues = useQuery(api.queues.list.queryOptions(ALL)).data?.items;
  const schema = queues?.find((queue) => queue.agent === agent.slug)?.schema ?? null;
  const data = typed ?? blankOf(asSchema(schema)) ?? {};
  const start = useDryRun();

  function submit(): void {
    setUnpicked(!typing && !picked);
    if (typing) start.mutate({ agent: agent.slug, case: { title, data } });
    else if (picked) start.mutate({ agent: agent.slug, caseId: picked.id });
  }

  const error = unpicked && !typing && !picked ? { message: "Pick a case first." } : start.error;
  return (
    <FormDialog
      title="Dry run the draft"
      description={DRY_RUN}
      submit="Start dry run"
      state={{ isPending: start.isPending || start.isSuccess, error }}
      onSubmit={submit}
      onClose={onClose}
    >
      <Segments label="Which case" options={SOURCES} value={typing} onChange={setTyping} />
      {typing ? (
        <>
          <Field label="Title">
            <Input
              required
              placeholder="Refund for order 1042"
              value={title}
              onChange={({ target }) => setTitle(target.value)}
            />
          </Field>
          <CaseDataInput schema={schema} value={data} onChange={setTyped} />
        </>
      ) : (
        <CasePicker agent={agent} picked={picked} onPick={setPicked} />
      )}
    </FormDialog>
  );
}

export function DryRunButton({ agent, ...button }: { agent: Agent } & ComponentProps<typeof Button>) {
  if (!useHasRole("builder")) return null;
  return (
    <DialogButton icon={Play} dialog={(close) => <StartDryRun agent={agent} onClose={close} />} {...button}>
      Dry run
    </DialogButton>
  );
}

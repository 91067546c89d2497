import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { AgentName } from "./agent-name";
import { OUTLINE } from "./outline";

export function NewAgent({ onClose }: { onClose(): void }) {
  const router = useRouter();
  const [named, setNamed] = useState({ name: "", slug: "" });
  const create = useMutation(
    api.agents.create.mutationOptions({ onSuccess: ({ slug }) => router.push(`/agents/${slug}`) }),
  );
  return (
    <FormDialog
      title="New agent"
      description="You write its procedure next. It does nothing until you publish it."
      submit="Create agent"
      state={create}
      onSubmit={() => create.mutate({ ...named, aop: OUTLINE, publish: false })}
      onClose={onClose}
    >
      <AgentName value={named} onChange={setNamed} />
    </FormDialog>
  );
}

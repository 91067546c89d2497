import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { client } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { toUpload } from "~/app/ui/files";
import { slugify } from "~/app/ui/format";
import type { Draft } from "~/app/ui/views";
import { AgentName } from "./agent-name";
import { FileField } from "./file-field";

export function ImportAgent({ onClose }: { onClose(): void }) {
  const router = useRouter();
  const [named, setNamed] = useState({ name: "", slug: "" });
  const create = useMutation({
    async mutationFn(draft: Draft) {
      // Not `agents.import`, which would replace the draft of an agent that has this short name.
      const { slug, draftRevision } = await client.agents.create.mutate({ ...named, publish: false });
      await client.agents.saveDraft.mutate({ slug, revision: draftRevision, draft });
      router.push(`/agents/${slug}`);
    },
  });
  const read = useMutation({
    mutationFn: async (file: File) => client.agents.readFile.mutate({ base64: (await toUpload(file)).base64 }),
    onSuccess(contents, file) {
      const name = contents.name ?? file.name.replace(/\.\w+$/, "");
      setNamed({ name, slug: contents.slug ?? slugify(name) });
      create.reset();
    },
  });
  return (
    <FormDialog
      title="Import an agent"
      description="It arrives as a draft, and does nothing until you publish it."
      submit="Import agent"
      state={read.data ? create : read}
      onSubmit={() => read.data && create.mutate(read.data.draft)}
      onClose={onClose}
    >
      <FileField warnings={read.data?.warnings} onPick={read.mutate} />
      {read.data && <AgentName value={named} onChange={setNamed} />}
    </FormDialog>
  );
}

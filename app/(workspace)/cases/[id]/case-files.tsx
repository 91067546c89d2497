import { useMutation, useQuery } from "@tanstack/react-query";
import { Paperclip } from "lucide-react";
import { useRef } from "react";
import { api, client } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { download, fileSize, toUpload } from "~/app/ui/files";
import { Card, Section } from "~/app/ui/page-layout";
import { useHasRole } from "~/app/ui/use-role";
import type { Case } from "~/app/ui/views";

export function CaseFiles({ caseId: id, removedAt }: { caseId: string; removedAt: Case["filesRemovedAt"] }) {
  const files = useQuery(api.cases.files.queryOptions({ id }));
  const mayAttach = useHasRole("operator");
  const picker = useRef<HTMLInputElement>(null);
  const attach = useMutation({
    async mutationFn(chosen: File[]) {
      for (const file of chosen) await client.cases.attach.mutate({ id, ...(await toUpload(file)) });
    },
  });
  const save = useMutation({
    async mutationFn(file: string) {
      const { name, base64 } = await client.cases.file.query({ id, file });
      download(
        name,
        Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      );
    },
  });
  const items = files.data?.items ?? [];
  return (
    <Section title="Files">
      <div className="space-y-2">
        {items.length > 0 && (
          <Card className="divide-y">
            {items.map((file) => (
              <div key={file.id} className="px-3 py-2">
                <button type="button" className="link block max-w-full truncate" onClick={() => save.mutate(file.id)}>
                  {file.name}
                </button>
                <p className="text-muted text-xs">
                  {fileSize(file.size)}, from {file.addedBy}
                </p>
              </div>
            ))}
          </Card>
        )}
        {removedAt && <p className="text-muted">Earlier files were removed when their retention period had passed.</p>}
        <ErrorText error={files.error ?? attach.error ?? save.error} />
        <input
          ref={picker}
          hidden
          multiple
          type="file"
          aria-label="Files to attach"
          onChange={({ target }) => {
            attach.mutate([...(target.files ?? [])]);
            target.value = "";
          }}
        />
        <Button
          small
          disabled={!mayAttach}
          icon={Paperclip}
          busy={attach.isPending}
          onClick={() => picker.current?.click()}
        >
          Attach a file
        </Button>
      </div>
    </Section>
  );
}

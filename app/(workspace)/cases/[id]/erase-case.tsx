import { useMutation } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import type { Case } from "~/app/ui/views";

const CONSEQUENCES = {
  "What goes":
    "Its title, key, data, labels, files, mails, comments and requests. Each run's steps and summary, and the details of each write. Dry runs, tests and memory entries made from it.",
  "What stays":
    "That there was a case, with its status, times and cost, and who acted on it. Fingerprints of its key and its writes, so that neither is taken a second time.",
  "What this cannot reach":
    "Backups, logs, the model's provider, messages already sent, the services that it wrote to, and other cases that mention it.",
};

export function EraseCase({ item, onClose }: { item: Case; onClose(): void }) {
  const erase = useMutation(api.cases.erase.mutationOptions());
  return (
    <FormDialog
      title="Erase this case?"
      description={`“${item.title}” is erased for good, and can never be retried or reopened.`}
      submit="Erase case"
      danger
      state={erase}
      onSubmit={() => erase.mutate({ id: item.id }, { onSuccess: onClose })}
      onClose={onClose}
    >
      {Object.entries(CONSEQUENCES).map(([heading, text]) => (
        <div key={heading}>
          <h3 className="font-medium">{heading}</h3>
          <p className="text-soft">{text}</p>
        </div>
      ))}
    </FormDialog>
  );
}

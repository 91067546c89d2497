import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { Field, OneOf } from "~/app/ui/field";
import type { Service } from "./service";

const SERVICES: Record<Service["kind"], string> = {
  sheets: "Google Sheets",
  drive: "Google Drive",
  gmail: "Gmail",
  slack: "Slack",
  stripe: "Stripe",
  hubspot: "HubSpot",
  snowflake: "Snowflake",
  browser: "Web portal",
};

export function AddService({ onClose }: { onClose(): void }) {
  const router = useRouter();
  const [kind, setKind] = useState<Service["kind"]>("sheets");
  const connect = useMutation(
    api.practice.connect.mutationOptions({
      onSuccess(service) {
        router.push(`/practice?service=${service.kind}`);
        onClose();
      },
    }),
  );
  return (
    <FormDialog
      title="Add a practice service"
      description="It becomes a connection that your agents and triggers can use, with no account. A workspace has one of each."
      submit="Add service"
      state={connect}
      onSubmit={() => connect.mutate({ kind })}
      onClose={onClose}
    >
      <Field label="Service">
        <OneOf options={SERVICES} value={kind} onChange={setKind} />
      </Field>
    </FormDialog>
  );
}

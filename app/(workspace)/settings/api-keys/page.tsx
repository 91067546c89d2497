"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { api, type Outputs } from "~/app/ui/api";
import { Badge, Code } from "~/app/ui/badge";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { humanise } from "~/app/ui/format";
import { Card, Section } from "~/app/ui/page-layout";
import { EmptyLine, Loaded } from "~/app/ui/states";
import { Ago } from "~/app/ui/time";
import { Expiry } from "../expiry";
import { SettingsPage } from "../settings-page";
import { NewApiKey } from "./new-api-key";

type ApiKey = Outputs["access"]["apiKeys"]["items"][number];

function RevokeKey({ apiKey, onClose }: { apiKey: ApiKey; onClose(): void }) {
  const revoke = useMutation(api.access.revokeApiKey.mutationOptions({ onSuccess: onClose }));
  return (
    <FormDialog
      title={`Revoke ${apiKey.name}?`}
      description="Whatever uses this key stops working at once. This cannot be undone."
      submit="Revoke key"
      danger
      state={revoke}
      onSubmit={() => revoke.mutate({ id: apiKey.id })}
      onClose={onClose}
    />
  );
}

function ApiKeys() {
  const keys = useQuery(api.access.apiKeys.queryOptions());
  return (
    <Section
      title="API keys"
      hint={
        <>
          For other systems and assistants that add cases or read results. See the{" "}
          <a href="/api/v1/reference" className="text-accent underline">
            API reference
          </a>
          .
        </>
      }
      actions={
        <DialogButton icon={Plus} dialog={(close) => <NewApiKey onClose={close} />}>
          New key
        </DialogButton>
      }
    >
      <Card className="divide-y">
        <Loaded query={keys}>
          {({ items }) =>
            items.length === 0 ? (
              <EmptyLine>No keys yet.</EmptyLine>
            ) : (
              items.map((apiKey) => (
                <div key={apiKey.id} className="flex items-center gap-3 px-4 py-2.5">
                  <div className="min-w-0 flex-1">
                    <p className="font-medium">
                      {apiKey.name} <Code>…{apiKey.hint}</Code>
                    </p>
                    <p className="text-muted text-xs">
                      {apiKey.assistant &&
                        `For an assistant, which ${apiKey.mayAnswer ? "can" : "cannot"} answer requests · `}
                      {apiKey.areas.length > 0 && `Only ${apiKey.areas.join(", ")} · `}
                      {apiKey.expiresAt && (
                        <>
                          <Expiry at={apiKey.expiresAt} /> ·{" "}
                        </>
                      )}
                      {apiKey.lastUsedAt ? (
                        <>
                          Last used <Ago at={apiKey.lastUsedAt} />
                        </>
                      ) : (
                        "Never used"
                      )}
                    </p>
                  </div>
                  <Badge>{humanise(apiKey.role)}</Badge>
                  <DialogButton
                    small
                    look="danger"
                    aria-label={`Revoke ${apiKey.name}`}
                    dialog={(close) => <RevokeKey apiKey={apiKey} onClose={close} />}
                  >
                    Revoke
                  </DialogButton>
                </div>
              ))
            )
          }
        </Loaded>
      </Card>
    </Section>
  );
}

export default function ApiKeysPage() {
  return (
    <SettingsPage tab="API keys">
      <ApiKeys />
    </SettingsPage>
  );
}

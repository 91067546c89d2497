"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { api } from "~/app/ui/api";
import { ButtonLink } from "~/app/ui/button";
import { DialogButton } from "~/app/ui/dialog-button";
import { Card, Section } from "~/app/ui/page-layout";
import { EmptyLine, Loaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import { SettingsPage } from "../settings-page";
import { ChannelDialog } from "./channel-dialog";
import { ChannelRow } from "./channel-row";

function Notifications() {
  const channels = useQuery(api.channels.list.queryOptions());
  const carriers = useQuery(api.channels.carriers.queryOptions()).data?.items;
  const isAdmin = useHasRole("admin");
  return (
    <Section
      title="Notifications"
      hint="Tell people in Slack or by mail when a request waits, runs fail or a queue is held."
      actions={
        isAdmin &&
        carriers &&
        (carriers.length === 0 ? (
          <ButtonLink href="/connections">Connect Slack or mail</ButtonLink>
        ) : (
          <DialogButton icon={Plus} dialog={(close) => <ChannelDialog carriers={carriers} onClose={close} />}>
            New channel
          </DialogButton>
        ))
      }
    >
      <Card>
        <Loaded query={channels}>
          {({ items }) =>
            items.length === 0 ? (
              <EmptyLine>No channels yet, so requests show only in the inbox.</EmptyLine>
            ) : (
              <ul className="divide-y">
                {items.map((channel) => (
                  <ChannelRow key={channel.id} channel={channel} carriers={carriers ?? []} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
    </Section>
  );
}

export default function NotificationsPage() {
  return (
    <SettingsPage tab="Notifications">
      <Notifications />
    </SettingsPage>
  );
}

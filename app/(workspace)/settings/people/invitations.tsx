import { useMutation, useQuery } from "@tanstack/react-query";
import { api, type Outputs } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { humanise } from "~/app/ui/format";
import { Card, Section } from "~/app/ui/page-layout";
import { Pager, usePaging } from "~/app/ui/pager";
import { EmptyLine, Loaded } from "~/app/ui/states";
import { Expiry } from "../expiry";
import { Invite } from "./invite";

function InvitationRow({ invitation }: { invitation: Outputs["access"]["revokeInvitation"] }) {
  const { id, email, role, invitedBy, expiresAt } = invitation;
  const revoke = useMutation(api.access.revokeInvitation.mutationOptions());
  return (
    <li className="space-y-2 px-4 py-2.5">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <div className="min-w-0 flex-1 basis-48">
          <p className="truncate font-medium">{email}</p>
          <p className="text-muted text-xs">
            Invited by {invitedBy} · <Expiry at={expiresAt} />
          </p>
        </div>
        <Badge>{humanise(role)}</Badge>
        <div className="flex gap-2">
          <DialogButton
            small
            aria-label={`New link for ${email}`}
            dialog={(close) => <Invite again={invitation} onClose={close} />}
          >
            New link
          </DialogButton>
          <Button
            small
            look="quiet"
            aria-label={`Revoke ${email}`}
            busy={revoke.isPending}
            onClick={() => revoke.mutate({ id })}
          >
            Revoke
          </Button>
        </div>
      </div>
      <ErrorText error={revoke.error} />
    </li>
  );
}

export function Invitations() {
  const paging = usePaging();
  const invitations = useQuery(api.access.invitations.queryOptions({ cursor: paging.cursor }));
  return (
    <Section title="Invitations" hint="People who have not joined yet.">
      <Card>
        <Loaded query={invitations}>
          {({ items, nextCursor }) => (
            <>
              {items.length === 0 && <EmptyLine>No open invitations.</EmptyLine>}
              <ul className="divide-y">
                {/* By address, since a new link has a new id and its dialog must stay open. */}
                {items.map((invitation) => (
                  <InvitationRow key={invitation.email} invitation={invitation} />
                ))}
              </ul>
              <Pager paging={paging} nextCursor={nextCursor} />
            </>
          )}
        </Loaded>
      </Card>
    </Section>
  );
}

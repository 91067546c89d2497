import { useMutation, useQuery } from "@tanstack/react-query";
import { Lightbulb, Plus } from "lucide-react";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { count, duration } from "~/app/ui/format";
import { Card, Section } from "~/app/ui/page-layout";
import { EmptyLine, Loaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import type { ErrorCode } from "~/app/ui/views";
import { ErrorCodeDialog } from "./error-code-dialog";

const ORDER = ["suggested", "approved", "dismissed"];

function actionOf({ action, seconds, retries }: ErrorCode): string {
  if (action === "notify") return "Fails the case and posts a notice.";
  const span = duration(seconds * 1000);
  return action === "retry_later"
    ? `Tries again after ${span}, up to ${count(retries, "time")}.`
    : `Asks for corrected data, and waits up to ${span}.`;
}

function CodeRow({ errorCode }: { errorCode: ErrorCode }) {
  const { code, description, status } = errorCode;
  const update = useMutation(api.errorCodes.update.mutationOptions());
  const mayChange = useHasRole("builder");
  return (
    <li className="space-y-2 px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-60">
          <p className="flex flex-wrap items-center gap-x-2">
            <code className="wrap-anywhere font-medium">{code}</code>
            {status === "suggested" && (
              <Badge tone="warn" icon={Lightbulb}>
                Suggested
              </Badge>
            )}
            {status === "dismissed" && <Badge>Dismissed</Badge>}
          </p>
          <p className="text-soft">{description}</p>
          {status === "approved" && <p className="text-muted text-xs">{actionOf(errorCode)}</p>}
        </div>
        {mayChange && (
          <div className="flex gap-2">
            {status !== "approved" && (
              <Button
                small
                look={status === "suggested" ? "primary" : "plain"}
                onClick={() => update.mutate({ code, status: "approved" })}
              >
                Approve
              </Button>
            )}
            <DialogButton small dialog={(close) => <ErrorCodeDialog existing={errorCode} onClose={close} />}>
              Edit
            </DialogButton>
            {status !== "dismissed" && (
              <Button small look="quiet" onClick={() => update.mutate({ code, status: "dismissed" })}>
                Dismiss
              </Button>
            )}
          </div>
        )}
      </div>
      <ErrorText error={update.error} />
    </li>
  );
}

export function ErrorCodes() {
  const codes = useQuery(api.errorCodes.list.queryOptions());
  const mayChange = useHasRole("builder");
  return (
    <Section
      title="Error codes"
      hint="Your own names for why a case fails, and what follows each."
      actions={
        mayChange && (
          <DialogButton icon={Plus} dialog={(close) => <ErrorCodeDialog onClose={close} />}>
            New code
          </DialogButton>
        )
      }
    >
      <Card>
        <Loaded query={codes}>
          {({ items }) =>
            items.length === 0 ? (
              <EmptyLine>No codes yet. When a failure matches none, one is suggested here.</EmptyLine>
            ) : (
              <ul className="divide-y">
                {items
                  .toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status))
                  .map((errorCode) => (
                    <CodeRow key={errorCode.code} errorCode={errorCode} />
                  ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
    </Section>
  );
}

import { useMutation } from "@tanstack/react-query";
import { CircleCheck, CircleHelp, CloudOff, FlaskConical, Gauge, KeyRound } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { Fact, Facts } from "~/app/ui/page-layout";
import { scrollTo } from "~/app/ui/scroll-to";
import type { Mark } from "~/app/ui/status";
import { useHasRole } from "~/app/ui/use-role";
import type { Connection, ConnectionKind } from "~/app/ui/views";
import { DeleteConnection } from "./delete-connection";
import { EditConnection } from "./edit-connection";
import { FailedRuns } from "./failed-runs";
import { KindIcon } from "./kind-icon";
import { SignInButton } from "./sign-in-button";
import { SwapConnection } from "./swap-connection";
import { ToolList } from "./tool-list";

const HEALTH: Record<Connection["health"], Mark> = {
  ok: { label: "No known problem", icon: CircleCheck, tone: "good" },
  outage: { label: "Not answering", icon: CloudOff, tone: "warn" },
  credentials: { label: "Needs re-authorising", icon: KeyRound, tone: "bad" },
  quota: { label: "Allowance used up", icon: Gauge, tone: "warn" },
  missing: { label: "Something is missing", icon: CircleHelp, tone: "warn" },
};

const AWAITS_SIGN_IN: Mark = { label: "Not signed in yet", icon: KeyRound, tone: "warn" };

interface Props {
  connection: Connection;
  kind: ConnectionKind | undefined;
  /** It has just been added or authorised. */
  isNew: boolean;
}

export function ConnectionCard({ connection, kind, isNew }: Props) {
  const { slug, name, practice, health, healthMessage, secretFields, agents, updatedAt } = connection;
  const provider = secretFields.includes("clientId") ? kind?.oauthProvider : undefined;
  const awaitsSignIn =
    Boolean(provider) && !secretFields.includes("accessToken") && !secretFields.includes("refreshToken");
  const test = useMutation(api.connections.test.mutationOptions());
  // A result says nothing about settings that were saved after it.
  const [testedAs, setTestedAs] = useState<string>();
  const result = testedAs === updatedAt ? test.data : undefined;
  const { label, icon, tone } = awaitsSignIn && health === "ok" ? AWAITS_SIGN_IN : HEALTH[health];
  const [mayTest, isAdmin] = [useHasRole("operator"), useHasRole("admin")];
  const linked = useSearchParams().get("show") === slug;
  const lapsed = health === "credentials";

  function runTest(): void {
    setTestedAs(updatedAt);
    test.mutate({ slug });
  }

  // The first test also loads the tools of a service that lists its own.
  const testOnArrival = useEffectEvent(() => awaitsSignIn || runTest());
  useEffect(() => {
    if (isNew) testOnArrival();
  }, [isNew]);

  return (
    <section ref={isNew || linked ? scrollTo : undefined} aria-label={name} className="space-y-3 rounded-lg border p-4">
      <div className="flex flex-wrap items-center gap-3">
        <KindIcon kind={connection.kind} />
        <div className="min-w-0 flex-1 basis-48">
          <div className="flex flex-wrap items-center gap-x-2">
            <h2 className="truncate font-semibold">{name}</h2>
            {practice && (
              <Badge tone="info" icon={FlaskConical}>
                Practice
              </Badge>
            )}
            <Badge tone={tone} icon={icon}>
              {label}
            </Badge>
          </div>
          <p className="text-muted">
            {practice ? (
              <>
                A built-in stand-in.{" "}
                <Link href={`/practice?service=${connection.kind}`} className="link">
                  See what arrived
                </Link>
              </>
            ) : (
              (kind?.name ?? connection.kind)
            )}
          </p>
        </div>
        <div className="flex flex-wrap gap-2">
          {isAdmin && provider && <SignInButton slug={slug} provider={provider} needed={awaitsSignIn || lapsed} />}
          <Button disabled={!mayTest} busy={test.isPending} onClick={runTest}>
            Test
          </Button>
          {isAdmin && kind && practice && (
            <DialogButton dialog={(close) => <SwapConnection connection={connection} kind={kind} onClose={close} />}>
              Swap for real
            </DialogButton>
          )}
          {isAdmin && kind && !practice && (
            <DialogButton
              look={lapsed && !provider ? "primary" : "plain"}
              dialog={(close) => <EditConnection connection={connection} kind={kind} onClose={close} />}
            >
              {lapsed && !provider ? "Re-authorise" : "Edit"}
            </DialogButton>
          )}
          {isAdmin && (
            <DialogButton look="quiet" dialog={(close) => <DeleteConnection connection={connection} onClose={close} />}>
              Delete
            </DialogButton>
          )}
        </div>
      </div>
      <Facts>
        <Fact label="Used by">
          <span className="flex flex-wrap gap-x-3">
            {agents.length === 0
              ? "No published agent"
              : agents.map((agent) => (
                  <Link key={agent.slug} href={`/agents/${agent.slug}`} className="link">
                    {agent.name}
                  </Link>
                ))}
          </span>
        </Fact>
        <Fact label="Tools">
          <ToolList connection={connection} />
        </Fact>
      </Facts>
      {healthMessage && healthMessage !== result?.message && <Callout tone={tone}>{healthMessage}</Callout>}
      {result && (
        <Callout tone={result.ok ? "good" : "bad"} title={result.ok ? "The test passed" : "The test failed"}>
          {result.message}
        </Callout>
      )}
      <ErrorText error={test.error} />
      <FailedRuns connection={connection} />
    </section>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { ChartColumn, History, Layers, ListChecks, ScrollText } from "lucide-react";
import { useParams } from "next/navigation";
import { useEffect, useSyncExternalStore } from "react";
import { api } from "~/app/ui/api";
import { ButtonLink } from "~/app/ui/button";
import { Callout } from "~/app/ui/callout";
import { DialogButton } from "~/app/ui/dialog-button";
import { NewQueue } from "~/app/ui/new-queue";
import { Page } from "~/app/ui/page-layout";
import { NotLoaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import type { Agent } from "~/app/ui/views";
import { VersionBadge } from "../version-badge";
import { AgentMenu } from "./agent-menu";
import { AgentSettings } from "./agent-settings";
import { Procedure } from "./aop/procedure";
import { useLint } from "./aop/use-lint";
import { useMentionables } from "./aop/use-mentionables";
import { draftSessionOf } from "./draft-session";
import { DryRunButton } from "./dry-run/start-dry-run";
import { Versions } from "./history/versions";
import { LessonsLink } from "./lessons/lessons-link";
import { Performers } from "./performers";
import { Publish } from "./publish";
import { RoutineNotice } from "./routine-notice";
import { SaveProblem, SaveStatus } from "./save-status";

const AGENTS = { href: "/agents", label: "Agents" };

function Workbench({ agent }: { agent: Agent }) {
  const session = draftSessionOf(agent);
  const state = useSyncExternalStore(session.subscribe, session.current);
  useEffect(() => session.follow(agent), [session, agent]);
  const [queue] = agent.queues;
  const canEdit = useHasRole("builder");
  const known = useMentionables(agent.slug, state.draft);
  const lint = useLint(agent.slug, state.draft, known);

  const actions = (
    <>
      {agent.live && (
        <DialogButton
          look="quiet"
          icon={History}
          dialog={(close) => <Versions agent={agent} draft={state.draft} onRestore={session.edit} onClose={close} />}
        >
          History
        </DialogButton>
      )}
      {agent.live && (
        <ButtonLink look="quiet" icon={ScrollText} href={`/agents/${agent.slug}/routine`}>
          Routine
        </ButtonLink>
      )}
      {agent.live && <LessonsLink slug={agent.slug} connections={state.draft.connections} />}
      {agent.live && (
        <ButtonLink look="quiet" icon={ChartColumn} href={`/insights?agent=${agent.slug}`}>
          Insights
        </ButtonLink>
      )}
      {queue && (
        <ButtonLink look="quiet" icon={Layers} className="max-sm:hidden" href={`/queues/${queue.slug}`}>
          Queue
        </ButtonLink>
      )}
      <ButtonLink look="quiet" icon={ListChecks} href={`/agents/${agent.slug}/tests`}>
        Tests
      </ButtonLink>
      <AgentMenu agent={agent} session={session} />
      <DryRunButton agent={agent} />
      {canEdit && (
        <DialogButton
          look="primary"
          disabled={state.status === "saved" && !agent.hasUnpublishedChanges}
          dialog={(close) => <Publish agent={agent} session={session} findings={lint.findings} onClose={close} />}
        >
          Publish
        </DialogButton>
      )}
    </>
  );
  const addQueue = canEdit && (
    <DialogButton small look="primary" dialog={(close) => <NewQueue agent={agent} onClose={close} />}>
      Create its queue
    </DialogButton>
  );
  return (
    <Page title={agent.name} parent={AGENTS} badge={<VersionBadge version={agent.version} />} actions={actions}>
      <div className="grid grid-cols-1 lg:h-full lg:grid-cols-[minmax(0,1fr)_23rem] lg:grid-rows-1">
        <Procedure
          slug={agent.slug}
          aop={state.draft.aop}
          session={session}
          known={known}
          lint={lint}
          status={<SaveStatus agent={agent} status={state.status} />}
        >
          <SaveProblem agent={agent} session={session} state={state} />
          <RoutineNotice agent={agent} aop={state.draft.aop} />
          {agent.live && !queue && (
            <Callout tone="info" actions={addQueue}>
              {agent.name} is published. It needs a queue to take cases from.
            </Callout>
          )}
        </Procedure>
        <aside
          aria-label="Agent settings"
          className="relative border-t bg-sunken lg:overflow-y-auto lg:border-t-0 lg:border-l"
        >
          <AgentSettings slug={agent.slug} draft={state.draft} edit={session.edit} />
          {agent.live && (
            <div className="p-4">
              <Performers slug={agent.slug} />
            </div>
          )}
        </aside>
      </div>
    </Page>
  );
}

export default function AgentPage() {
  const { slug } = useParams<{ slug: string }>();
  const query = useQuery(api.agents.get.queryOptions({ slug }));
  return query.data ? (
    <Workbench key={query.data.id} agent={query.data} />
  ) : (
    <Page title="Agent" parent={AGENTS}>
      <NotLoaded query={query} />
    </Page>
  );
}

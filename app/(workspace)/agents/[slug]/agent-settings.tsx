import { useQuery } from "@tanstack/react-query";
import { Forward } from "lucide-react";
import { api } from "~/app/ui/api";
import { Picks } from "~/app/ui/picks";
import { NotLoaded } from "~/app/ui/states";
import { ALL } from "~/app/ui/views";
import { ConnectionsPanel, offeredTools } from "./connections-panel";
import { LibraryPanel } from "./library-panel";
import { LimitsPanel, RetryPanel } from "./limit-panels";
import { MemoryPanel } from "./memory-panel";
import { ModelPanel } from "./model-panel";
import { type Editing, Panel } from "./panel";
import { RecoveriesPanel } from "./recoveries-panel";
import { RepairPanel } from "./repair-panel";
import { RequestsPanel } from "./requests-panel";
import { ResourcesPanel } from "./resources-panel";
import { RubricsPanel } from "./rubrics-panel";
import { RulesPanel } from "./rules-panel";

export function AgentSettings({ slug, ...editing }: Editing & { slug: string }) {
  const { draft, edit } = editing;
  const choices = useQuery(api.agents.choices.queryOptions());
  const connections = useQuery(api.connections.list.queryOptions(ALL));
  const agents = useQuery(api.agents.list.queryOptions(ALL));
  if (!choices.data) return <NotLoaded query={choices} />;
  if (!connections.data) return <NotLoaded query={connections} />;

  const used = connections.data.items.filter((connection) => draft.connections.includes(connection.slug));
  const tools = [...used.flatMap((connection) => offeredTools(draft, connection)), ...choices.data.builtInTools];
  const colleagues = agents.data?.items.filter((agent) => agent.slug !== slug) ?? [];
  return (
    <>
      <ConnectionsPanel {...editing} connections={connections.data.items} />
      <RulesPanel {...editing} tools={tools} />
      <RequestsPanel {...editing} />
      <RubricsPanel {...editing} />
      <LibraryPanel slug={slug} />
      <MemoryPanel {...editing} slug={slug} />
      <ModelPanel {...editing} models={choices.data.models} />
      <LimitsPanel {...editing} />
      <RetryPanel {...editing} />
      {used.some(({ kind }) => kind === "browser") && (
        <RecoveriesPanel {...editing} recoveries={choices.data.recoveries} />
      )}
      <RepairPanel {...editing} />
      <Panel
        icon={Forward}
        title="Handovers"
        summary={draft.handsOverTo.join(", ") || "None"}
        hint="The agents that it may hand a case to, or add cases for."
      >
        <Picks
          options={colleagues.map((each) => ({ value: each.slug, label: each.name }))}
          picked={draft.handsOverTo}
          onChange={(handsOverTo) => edit({ handsOverTo })}
          whenNone="There is no other agent yet."
        />
      </Panel>
      <ResourcesPanel {...editing} connections={used} />
    </>
  );
}

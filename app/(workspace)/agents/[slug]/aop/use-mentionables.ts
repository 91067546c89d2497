import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { api } from "~/app/ui/api";
import { humanise } from "~/app/ui/format";
import { ALL, type Connection, type Draft } from "~/app/ui/views";
import { offeredActions } from "../connections-panel";
import { byName, type Known, type Mentionable } from "./mentions";

function ofConnection(draft: Draft, connection: Connection): Mentionable[] {
  const { slug, name } = connection;
  const offered = offeredActions(draft, connection);
  const actions = connection.actions.map(
    (action): Mentionable => ({
      name: `${slug}_${action.name}`,
      kind: "Action",
      title: `${name}: ${humanise(action.name).toLowerCase()}`,
      isUnused: !offered.includes(action),
    }),
  );
  return [{ name: slug, kind: "Connection", title: name, isUnused: !draft.connections.includes(slug) }, ...actions];
}

/** All that this agent's AOP can mention. Undefined until it is loaded, so that nothing is marked wrongly. */
export function useMentionables(slug: string, draft: Draft): Known | undefined {
  const connections = useQuery(api.connections.list.queryOptions(ALL)).data?.items;
  const agents = useQuery(api.agents.list.queryOptions(ALL)).data?.items;
  const tools = useQuery(api.agents.choices.queryOptions()).data?.builtInTools;
  const library = useQuery(api.library.list.queryOptions(ALL)).data?.items;

  // biome-ignore lint/correctness/useExhaustiveDependencies: only these parts of the draft are read, and typing changes none.
  return useMemo(() => {
    if (!connections || !agents || !tools || !library) return undefined;
    const colleagues = agents.map(
      (agent): Mentionable => ({
        name: agent.slug,
        kind: "Agent",
        title: agent.name,
        isUnused: agent.slug !== slug && !draft.handsOverTo.includes(agent.slug),
      }),
    );
    return byName([
      ...connections.flatMap((connection) => ofConnection(draft, connection)),
      ...library.map(
        (entry): Mentionable => ({
          name: entry.slug,
          kind: entry.kind === "snippet" ? "Snippet" : "Reference file",
          title: entry.name,
        }),
      ),
      ...colleagues,
      ...tools.map(({ name }): Mentionable => ({ name, kind: "Built-in tool", title: humanise(name) })),
    ]);
  }, [slug, connections, agents, tools, library, draft.connections, draft.actions, draft.handsOverTo]);
}

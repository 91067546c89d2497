import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { api } from "~/app/ui/api";
import { ALL, type Draft } from "~/app/ui/views";
import { offeredTools } from "../connections-panel";
import type { ToolSchema } from "../rules/tool-fields";

/** The tools that a version's routine can call. */
export function useTools(definition: Draft): ToolSchema[] {
  const choices = useQuery(api.agents.choices.queryOptions()).data;
  const connections = useQuery(api.connections.list.queryOptions(ALL)).data;
  return useMemo(() => {
    const used = connections?.items.filter(({ slug }) => definition.connections.includes(slug)) ?? [];
    const offered = used.flatMap((connection) => offeredTools(definition, connection));
    return [...offered.filter(({ held }) => !held), ...(choices?.builtInTools ?? [])];
  }, [definition, choices, connections]);
}

import { useQuery } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { humanise } from "~/app/ui/format";
import { ALL } from "~/app/ui/views";
import { offeredTools } from "../connections-panel";
import type { ToolSchema } from "../rules/tool-fields";

export interface TestTools {
  /** What a fault can strike. */
  failable: string[];
  /** What a test can expect or forbid. */
  writing: string[];
  schemas: ToolSchema[];
  /** `gmail_send` is "Gmail: send". */
  label(tool: string): string;
}

const CASE_WRITES = ["update_case", "add_cases", "hand_over"];

/** The tools of an agent's draft, as a test speaks of them. */
export function useTestTools(slug: string): TestTools {
  const draft = useQuery(api.agents.get.queryOptions({ slug })).data?.draft;
  const builtIn = useQuery(api.agents.choices.queryOptions()).data?.builtInTools ?? [];
  const connections = useQuery(api.connections.list.queryOptions(ALL)).data?.items ?? [];
  const offered = connections.map((connection) => ({
    any: `${connection.slug}_*`,
    tools: draft ? offeredTools(draft, connection) : [],
  }));

  function namesOf(isWanted: (nature: string) => boolean): string[] {
    return offered.flatMap(({ any, tools }) => {
      const names = tools.filter(({ nature }) => isWanted(nature)).map(({ name }) => name);
      return names.length > 1 ? [...names, any] : names;
    });
  }

  function label(tool: string): string {
    if (tool === "*") return "Any tool";
    const owner = connections.find(({ slug, tools }) => tools.includes(tool) || tool === `${slug}_*`);
    if (!owner) return builtIn.some(({ name }) => name === tool) ? humanise(tool) : tool;
    const action = tool.slice(owner.slug.length + 1);
    return `${owner.name}: ${action === "*" ? "any action" : humanise(action).toLowerCase()}`;
  }

  return {
    failable: namesOf(() => true),
    writing: [...namesOf((nature) => nature !== "read"), ...CASE_WRITES],
    schemas: [...offered.flatMap(({ tools }) => tools), ...builtIn],
    label,
  };
}

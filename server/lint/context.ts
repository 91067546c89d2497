import { z } from "zod";
import type { Action } from "~/connections/kit";
import type { Definition } from "~/server/agents/definition";
import { inputSchemaOf } from "~/server/connections/kinds";
import { toolNameOf } from "~/server/connections/tool-name";

/** The agent's settings that bear on its text. One that is left out is unknown, which is not the same as empty. */
export type Settings = Partial<Pick<Definition, "connections" | "actions" | "rules" | "handsOverTo">>;

export interface Service {
  slug: string;
  name: string;
  /** Unknown for a connection that only a file names. */
  kind?: string;
  /** Where an HTTP or MCP connection points, which may tell what service it is. */
  address?: string;
  actions: Action[];
}

/** All that lint knows besides the text. */
export interface Context {
  settings: Settings;
  services: Service[];
  builtInTools: string[];
  /** Left out where there is no Casework to ask. */
  workspace?: {
    /** `isSelf` marks the agent whose AOP this is. */
    agents: { slug: string; name: string; isSelf: boolean }[];
    library: string[];
    /** By slug, the text of each snippet that the AOP brings in. */
    snippets: ReadonlyMap<string, string>;
  };
}

export interface WriteTool {
  name: string;
  kind: string | undefined;
  fields: string[];
  movesMoney: boolean;
  sendsMessages: boolean;
  takesReference: boolean;
}

const withFields = z.object({ properties: z.record(z.string(), z.unknown()).default({}) });
const MESSAGING = ["slack", "gmail", "email"];

export function offers({ actions = {} }: Settings, slug: string, action: Action): boolean {
  return "held" in action || !Object.hasOwn(actions, slug) || (actions[slug]?.includes(action.name) ?? true);
}

export function servicesUsed({ services, settings }: Context): Service[] {
  return services.filter(({ slug }) => settings.connections?.includes(slug));
}

export function writeTools(services: Service[], settings: Settings): WriteTool[] {
  return services.flatMap(({ slug, kind, actions }) =>
    actions.flatMap((action) => {
      if (action.nature === "read" || !offers(settings, slug, action)) return [];
      const fields = Object.keys(withFields.safeParse(inputSchemaOf(action)).data?.properties ?? {});
      return {
        name: toolNameOf(slug, action.name),
        kind,
        fields,
        movesMoney: action.movesMoney === true,
        sendsMessages: MESSAGING.includes(kind ?? ""),
        takesReference: action.nature === "write" && fields.includes("reference"),
      };
    }),
  );
}

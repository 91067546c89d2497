import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { draftSchema, parseStored } from "~/server/agents/definition";
import { openConnection } from "~/server/connections/open-connection";
import { entriesMentioned } from "~/server/library/pins";
import { found } from "~/server/platform/errors";
import type { Service, Settings } from "./context";
import type { Linted } from "./finding";
import { builtInNames } from "./lint-alone";
import { lintAop } from "./lint-aop";

const { aop, connections, actions, rules, handsOverTo } = draftSchema.shape;

export const lintInput = z.strictObject({
  aop: aop.unwrap(),
  /** Its draft gives the settings that are left out below. */
  agent: z.string().max(200).optional(),
  connections: connections.unwrap().optional(),
  actions: actions.unwrap().optional(),
  rules: rules.unwrap().optional(),
  handsOverTo: handsOverTo.unwrap().optional(),
});

const addressed = z.object({ baseUrl: z.string().optional(), url: z.string().optional() });

export async function lintInWorkspace(scope: Scope, input: z.output<typeof lintInput>): Promise<Linted> {
  const { db, caller } = scope;
  const where = { workspaceId: caller.workspaceId };
  const [agent, agents, rows, entries, mentioned] = await Promise.all([
    input.agent === undefined ? undefined : db.agent.findFirst({ where: { ...where, slug: input.agent } }),
    db.agent.findMany({ where, select: { slug: true, name: true }, orderBy: { slug: "asc" } }),
    db.connection.findMany({ where, orderBy: { slug: "asc" } }),
    db.libraryRevision.findMany({
      where: { ...where, current: true },
      select: { slug: true },
      orderBy: { slug: "asc" },
    }),
    entriesMentioned(scope, caller.workspaceId, input.aop),
  ]);
  const draft: Settings = agent === undefined ? {} : parseStored(found(agent, `agent called “${input.agent}”`).draft);
  const services = rows.map((row): Service => {
    const { slug, name, config, actions } = openConnection(scope, row);
    const { baseUrl, url } = addressed.safeParse(config).data ?? {};
    return { slug, name, kind: row.kind, address: baseUrl ?? url, actions };
  });

  return lintAop(input.aop, {
    settings: {
      connections: input.connections ?? draft.connections,
      actions: input.actions ?? draft.actions,
      rules: input.rules ?? draft.rules,
      handsOverTo: input.handsOverTo ?? draft.handsOverTo,
    },
    services,
    builtInTools: builtInNames(),
    workspace: {
      agents: agents.map((each) => ({ ...each, isSelf: each.slug === input.agent })),
      library: entries.map(({ slug }) => slug),
      snippets: new Map(mentioned.filter(({ kind }) => kind === "snippet").map(({ slug, text }) => [slug, text])),
    },
  });
}

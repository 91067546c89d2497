import type { Action } from "~/connections/kit";
import { chosenActions } from "~/server/agents/chosen-actions";
import { type Definition, definitionOf } from "~/server/agents/definition";
import { connectionTool } from "~/server/connections/connection-tools";
import { type OpenConnection, openConnection } from "~/server/connections/open-connection";
import { Resource } from "~/server/connections/resources";
import { toolNameOf } from "~/server/connections/tool-name";
import type { Equipment } from "~/server/engine/equipment";
import type { Tool } from "~/server/engine/tool";
import { reviewFor } from "~/server/evaluations/review-run";
import { loadPinned, withSnippets } from "~/server/library/pins";
import { recall } from "~/server/memory/recall";
import { modelAccount } from "~/server/performers/model/model-account";
import { modelPerformer } from "~/server/performers/model/model-performer";
import { describeTools } from "~/server/performers/model/setups";
import { systemPrompt } from "~/server/performers/model/system-prompt";
import { escalate } from "~/server/performers/routine/escalate";
import { judge } from "~/server/performers/routine/judge";
import type { Platform } from "~/server/platform/platform";
import { stepTool } from "~/server/portals/step-tool";
import { submitTool } from "~/server/portals/submit-tool";
import { openRequest } from "~/server/requests/open-request";
import { briefFor } from "./brief";
import { builtInTools } from "./built-in-tools";
import { checkPreconditions } from "./preconditions";

export type AgentEquipment = Equipment & {
  /** What a routine has beyond the agent's tools. */
  routineTools: Tool[];
  /** The service behind each of the connections' tools. */
  services: ReadonlyMap<string, { connection: OpenConnection; action: Action }>;
};

/** A version, or a draft that is tried as if it were one. */
export interface Procedure {
  agentId: string;
  definition: Definition;
  pins: string[];
}

/** Puts together, from the concepts, all that the engine needs for the model to work one agent version. */
export async function loadEquipment(platform: Platform, versionId: string): Promise<AgentEquipment> {
  const version = await platform.db.agentVersion.findUniqueOrThrow({ where: { id: versionId } });
  return equipFor(platform, { ...version, definition: definitionOf(version) });
}

export async function equipFor(platform: Platform, { agentId, definition, pins }: Procedure): Promise<AgentEquipment> {
  const { db } = platform;
  const { workspace, name: agentName } = await db.agent.findUniqueOrThrow({
    where: { id: agentId },
    select: { name: true, workspace: true },
  });
  const workspaceId = workspace.id;

  const [rows, colleagues, errorCodes, library] = await Promise.all([
    db.connection.findMany({ where: { workspaceId, slug: { in: definition.connections } }, orderBy: { slug: "asc" } }),
    db.agent.findMany({
      where: { workspaceId, slug: { in: definition.handsOverTo } },
      select: { slug: true, name: true },
      orderBy: { slug: "asc" },
    }),
    db.errorCode.findMany({ where: { workspaceId, status: "approved" }, orderBy: { code: "asc" } }),
    loadPinned(platform, pins),
  ]);
  const aop = withSnippets(definition.aop, library);

  const connections = rows.map((row) => openConnection(platform, row));
  const resources = connections.flatMap((connection) =>
    definition.resources
      .filter((named) => named.connection === connection.slug)
      .map(({ name }) => new Resource(connection, name)),
  );
  const offered = connections.flatMap((connection) =>
    chosenActions(definition, connection).map((action) => ({ connection, action })),
  );
  const tools = [
    ...builtInTools(definition, library),
    ...offered.map(({ connection, action }) => {
      const portal = { connection, agentId, model: definition.model, recoveries: definition.recoveries };
      if ("step" in action) return stepTool(portal, action);
      if ("held" in action) return submitTool(portal, action);
      return connectionTool(
        connection,
        action,
        resources.filter((resource) => resource.connection === connection),
      );
    }),
  ];
  const setup = {
    model: definition.model,
    effort: definition.effort ?? undefined,
    system: systemPrompt({
      agentName,
      aop,
      connections,
      colleagues,
      errorCodes,
      references: library.filter(({ kind }) => kind === "reference"),
      memory: definition.memory,
    }),
    tools: describeTools(tools),
  };
  const account = modelAccount(platform, workspace);

  return {
    routineTools: [judge(account, definition.model), escalate(account !== undefined)],
    services: new Map(offered.map((each) => [toolNameOf(each.connection.slug, each.action.name), each])),
    policy: { ...definition, aop },
    tools: new Map(tools.map((tool) => [tool.name, tool])),
    performer: modelPerformer(platform, workspaceId, account, setup),
    async begin(step) {
      const unmet = await checkPreconditions(step, connections, resources);
      if (unmet) return unmet;
      const { brief, ...changes } = await briefFor(step);
      const memory = definition.memory ? await recall(platform, agentId) : undefined;
      return { is: "ready", ...changes, brief: { ...brief, memory } };
    },
    review: reviewFor(platform, definition, tools),
    openRequest: (tx, run, ask, now) => openRequest(tx, definition.requests, run, ask, now),
  };
}

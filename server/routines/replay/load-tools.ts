import { offeredOf } from "~/server/engine/tool";
import type { Platform } from "~/server/platform/platform";
import { loadEquipment } from "~/server/runs/equip";
import type { Tools } from "./recordings";

/** The AOP with its snippets, the agent's tools, and those together with a routine's own. */
export async function loadTools(
  platform: Platform,
  versionId: string,
): Promise<{ aop: string; agentTools: Tools; tools: Tools }> {
  const { policy, tools: all, routineTools } = await loadEquipment(platform, versionId);
  const tools = new Map(offeredOf(all.values()).map((tool) => [tool.name, tool]));
  const own = routineTools.map((tool) => [tool.name, tool] as const);
  return { aop: policy.aop, agentTools: tools, tools: new Map([...tools, ...own]) };
}

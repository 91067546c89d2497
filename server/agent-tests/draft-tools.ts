import { parseStored } from "~/server/agents/definition";
import { coversTool } from "~/server/engine/rules";
import type { Tool } from "~/server/engine/tool";
import { Problem } from "~/server/platform/errors";
import type { Platform } from "~/server/platform/platform";
import { equipFor } from "~/server/runs/equip";
import type { ExpectedWrite } from "./script";

export async function draftTools(platform: Platform, agentId: string): Promise<ReadonlyMap<string, Tool>> {
  const { draft } = await platform.db.agent.findUniqueOrThrow({ where: { id: agentId } });
  return (await equipFor(platform, { agentId, definition: parseStored(draft), pins: [] })).tools;
}

/** A write that must not happen would always pass under a misspelt name. `known` are names that the test has already. */
export async function refuseMisspelt(
  platform: Platform,
  agentId: string,
  forbidden: ExpectedWrite[],
  known: string[],
): Promise<void> {
  const added = forbidden.filter(({ tool }) => !known.includes(tool));
  if (added.length === 0) return;
  const names = [...(await draftTools(platform, agentId)).keys(), ...known];
  const misspelt = added.find((write) => !names.some((name) => coversTool(write, name)));
  if (misspelt)
    throw new Problem("invalid", `expectations.mustNotWrite: the draft has no tool called “${misspelt.tool}”.`);
}

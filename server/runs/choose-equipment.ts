import { LRUCache } from "lru-cache";
import type { Equip, Equipment } from "~/server/engine/equipment";
import { CorruptJournal, routineOf } from "~/server/engine/fold";
import { routinePerformer } from "~/server/performers/routine/routine-performer";
import type { Platform } from "~/server/platform/platform";
import { type AgentEquipment, loadEquipment } from "./equip";

/** Loads each thing once, however many runs ask at once. */
function once<T>(): (key: string, load: () => Promise<T>) => Promise<T> {
  const cache = new LRUCache<string, Promise<T>>({ max: 200 });
  return (key, load) => {
    const cached = cache.get(key);
    if (cached) return cached;
    const loading = load();
    cache.set(key, loading);
    loading.catch(() => cache.delete(key));
    return loading;
  };
}

export function withRoutine(
  platform: Platform,
  agent: AgentEquipment,
  routine: { id: string; code: string },
): AgentEquipment {
  return {
    ...agent,
    performer: routinePerformer(platform, routine, agent.performer),
    tools: new Map([...agent.tools, ...agent.routineTools.map((tool) => [tool.name, tool] as const)]),
  };
}

/** A new run goes to its version's live routine, if there is one, and keeps that routine until it escalates. */
export function chooseEquipment(platform: Platform): Equip {
  const [forAgent, forRoutine] = [once<AgentEquipment>(), once<Equipment>()];

  return async (versionId, revision, state) => {
    const agent = await forAgent(`${versionId} ${revision}`, () => loadEquipment(platform, versionId));
    const id = routineOf(state);
    if (state.started && !id) return agent;

    return forRoutine(`${versionId} ${revision} ${id ?? "live"}`, async () => {
      const routine = await platform.db.routine.findFirst({ where: id ? { id } : { versionId, status: "live" } });
      if (id && !routine) throw new CorruptJournal("the routine that it began with is missing");
      return routine ? withRoutine(platform, agent, routine) : agent;
    });
  };
}

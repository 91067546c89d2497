import { type Definition, definitionOf } from "~/server/agents/definition";
import type { Store } from "~/server/platform/database";
import { sameJson } from "~/server/platform/fingerprint";
import type { AgentVersion } from "~/server/platform/generated/client";
import { makeLive } from "./make-live";
import { storeRoutine } from "./store-routine";

/** What a routine was written against. Rules, limits and the model can change under it. */
function procedureOf({ aop, connections, actions, handsOverTo }: Definition, pins: string[]): unknown {
  return [aop, pins.toSorted(), connections.toSorted(), actions, handsOverTo.toSorted()];
}

/** Whether a routine of this version would be carried over to this definition. */
export function keepsProcedure(version: AgentVersion, next: Definition, pins: string[]): boolean {
  return sameJson(procedureOf(definitionOf(version), version.pins), procedureOf(next, pins));
}

/**
 * Binds the agent's routine to the version just published, if that changed nothing of the procedure. Otherwise the
 * routine stays with its old version, which is what sets it aside. Returns a warning if that has just happened.
 */
export async function carryRoutine(tx: Store, next: AgentVersion): Promise<string[]> {
  const { agentId, publishedBy: by, publishedAt: now } = next;
  const routine = await tx.db.routine.findFirst({ where: { agentId, status: "live" }, include: { version: true } });
  if (routine?.version.number !== next.number - 1) return [];
  if (!keepsProcedure(routine.version, definitionOf(next), next.pins))
    return [
      "The procedure has changed, so its routine is set aside. The model works every case until the routine is compiled or confirmed again.",
    ];
  const { code, report } = routine;
  await makeLive(
    tx,
    await storeRoutine(tx, { agentId, versionId: next.id, code, report, origin: "carried", by, now }),
    by,
    now,
  );
  return [];
}

import { v5 } from "uuid";
import type { Changes } from "~/server/engine/move";
import type { Run } from "~/server/engine/run";
import type { Step } from "~/server/engine/step";

/** A retry that goes on with a conversation goes on in its page too. */
const ownerOf = ({ id, lineage }: Run): string => lineage[0] ?? id;
const idOf = (run: Run, connectionId: string): string => v5(connectionId, ownerOf(run));

export async function loadCheckpoint({ platform, run }: Step, connectionId: string): Promise<string | undefined> {
  const id = idOf(run, connectionId);
  const row = await platform.db.checkpoint.findUnique({ where: { id } });
  return row ? platform.vault.open(row.sealed, id) : undefined;
}

/** It is stored with the step's outcome or not at all, so a step that is made again starts where it first did. */
export function storingCheckpoint({ platform, run }: Step, connectionId: string, json: string): Changes {
  const id = idOf(run, connectionId);
  const saved = { sealed: platform.vault.seal(json, id), savedAt: platform.clock.now() };
  const create = { id, ownerId: ownerOf(run), ...saved };
  return { within: [(tx) => tx.db.checkpoint.upsert({ where: { id }, create, update: saved, select: { id: true } })] };
}

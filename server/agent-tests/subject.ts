import { type Definition, definitionSchema } from "~/server/agents/definition";
import type { Store } from "~/server/platform/database";
import { fingerprint } from "~/server/platform/fingerprint";
import type { Agent } from "~/server/platform/generated/client";
import { castOf } from "~/server/rehearsals/start-rehearsal";

/** What is put to the test. */
export interface Subject {
  definition: Definition;
  versionId: string | null;
  byRoutine: boolean;
  /** It changes with the definition, with a snippet or a reference file that it mentions, and with its routine. */
  print: string;
}

/** A version, or with no `versionId` the definition as it would work if it were published now. */
export async function subjectOf(
  store: Store,
  { id: agentId, workspaceId }: Pick<Agent, "id" | "workspaceId">,
  given: Definition,
  versionId: string | null = null,
): Promise<Subject> {
  const definition = definitionSchema.safeParse(given).data ?? given;
  const { pins, routineId } = await castOf(store, { workspaceId, agentId, definition, versionId });
  // By its code, since a routine that is carried to a new version gets a new id.
  const routine =
    routineId && (await store.db.routine.findUnique({ where: { id: routineId }, select: { code: true } }));
  return {
    definition,
    versionId,
    byRoutine: routineId !== null,
    print: fingerprint(definition, pins.toSorted(), routine),
  };
}

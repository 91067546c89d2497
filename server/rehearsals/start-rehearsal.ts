import type { Definition } from "~/server/agents/definition";
import { refuseErased } from "~/server/cases/refuse-erased";
import type { Brief } from "~/server/engine/entries";
import { entriesMentioned } from "~/server/library/pins";
import type { Store } from "~/server/platform/database";
import type { RehearsalKind } from "~/server/platform/generated/enums";
import { newId } from "~/server/platform/ids";
import { addJobs, rehearseJob } from "~/server/platform/jobs";
import { keepsProcedure } from "~/server/routines/carry-routine";

/** What is tried: a version, or with no `versionId` a draft. */
export interface Subject {
  workspaceId: string;
  agentId: string;
  definition: Definition;
  versionId: string | null;
}

interface NewRehearsal extends Subject {
  kind: RehearsalKind;
  brief: Brief;
  caseId: string | null;
  script: string | null;
  by: string;
  now: Date;
}

/** The library revisions and the routine that the subject has, or would have if it were published now. */
export async function castOf(store: Store, subject: Subject): Promise<{ pins: string[]; routineId: string | null }> {
  const { workspaceId, agentId, definition, versionId } = subject;
  const pins = versionId
    ? (await store.db.agentVersion.findUniqueOrThrow({ where: { id: versionId } })).pins
    : (await entriesMentioned(store, workspaceId, definition.aop)).map(({ id }) => id);
  const routine = await store.db.routine.findFirst({
    where: { agentId, status: "live", version: versionId ? { id: versionId } : { liveFor: { id: agentId } } },
    include: { version: true },
  });
  return { pins, routineId: routine && keepsProcedure(routine.version, definition, pins) ? routine.id : null };
}

/** Stores a rehearsal with its job, and returns its id. */
export async function startRehearsal(tx: Store, rehearsal: NewRehearsal): Promise<string> {
  const { workspaceId, agentId, kind, definition, versionId, brief, caseId, script, by, now } = rehearsal;
  if (caseId) await refuseErased(tx, caseId);
  const { id } = await tx.db.rehearsal.create({
    data: {
      ...{ id: newId(), workspaceId, agentId, kind, versionId, caseId, script },
      ...(await castOf(tx, rehearsal)),
      definition: JSON.stringify(definition),
      brief: JSON.stringify(brief),
      status: "pending",
      dueAt: new Date(0),
      aheadMs: Date.parse(brief.at) - now.getTime(),
      createdBy: by,
      createdAt: now,
    },
    select: { id: true },
  });
  // Somebody is watching a dry run, so it goes before a set of tests.
  await addJobs(tx, [rehearseJob(id, { urgent: kind === "dry_run" })]);
  return id;
}

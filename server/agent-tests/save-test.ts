import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { definitionOf } from "~/server/agents/definition";
import { refuseErased } from "~/server/cases/refuse-erased";
import { type Brief, type Entry, parseEntry } from "~/server/engine/entries";
import { CorruptJournal } from "~/server/engine/fold";
import { readJournal } from "~/server/engine/sql/read-journal";
import { findFile, type StoredFile } from "~/server/files/stored-file";
import { found, Problem } from "~/server/platform/errors";
import { idField, nameField } from "~/server/platform/fields";
import { newId } from "~/server/platform/ids";
import { clip } from "~/server/platform/wording";
import { withEntries } from "~/server/rehearsals/read-rehearsal";
import { equipFor, type Procedure } from "~/server/runs/equip";
import { refuseWithoutJournal } from "~/server/runs/refuse-without-journal";
import { failureOf } from "~/server/runs/run-view";
import { defaultExpectations } from "./default-expectations";
import { refuseMisspelt } from "./draft-tools";
import { withExpectations } from "./edit-test";
import { usageIn } from "./estimate-cost";
import { getTest } from "./get-test";
import { record } from "./record";
import { expectationChanges, faultsSchema } from "./script";

const MAX_TESTS = 200;

export const saveInput = z.strictObject({
  runId: idField("run").optional(),
  rehearsalId: idField("dry run").optional().describe("A dry run, in place of a run."),
  name: nameField.optional().describe("By default, the case's title."),
  expectations: expectationChanges.optional().describe("Those that are left out are taken from the run."),
  faults: faultsSchema.optional(),
});

interface Source {
  procedure: Procedure;
  caseId: string | null;
  /** Whose files hold its large results. */
  ownerId: string;
  status: string;
  failure: string | null;
  endedAt: Date | null;
  rows: { body: string }[];
}

async function ofRun(scope: Scope, id: string): Promise<Source> {
  const where = { id, workspaceId: scope.caller.workspaceId };
  const { version, ...run } = found(
    await scope.db.run.findFirst({ where, include: { version: true } }),
    "run with this id",
  );
  refuseWithoutJournal(run, "no test can be made of it");
  const rows = await readJournal(scope, [...run.lineage, run.id]);
  return { ...run, ownerId: run.caseId, rows, procedure: { ...version, definition: definitionOf(version) } };
}

async function ofDryRun({ db, caller }: Scope, id: string): Promise<Source> {
  const where = { id, workspaceId: caller.workspaceId, kind: "dry_run" } as const;
  const row = found(await db.rehearsal.findFirst({ where, include: withEntries }), "dry run with this id");
  return { ...row, ownerId: id, rows: row.entries, procedure: { ...row, definition: definitionOf(row) } };
}

function copyOf({ id, name, mediaType, size, addedBy, bytes, createdAt }: StoredFile): StoredFile {
  return { id, name, mediaType, size, addedBy, bytes, createdAt };
}

/** A test with a file missing would fail whatever the agent did. */
async function refuseWithoutFiles({ db }: Scope, caseId: string, brief: Brief, shown: (StoredFile | null)[]) {
  const ids = brief.files.map(({ file }) => file);
  if (shown.includes(null) || (await db.file.count({ where: { caseId, id: { in: ids } } })) < ids.length)
    throw new Problem("conflict", "This run's files have been removed, so no test can be made of it.");
}

function damaged(): Problem {
  return new Problem("conflict", "This run's stored history is damaged, so no test can be made of it.");
}

/** Copies what an ended run or dry run was told into a new test of its agent. */
export async function saveRunAsTest(scope: Scope, { runId, rehearsalId, ...given }: z.output<typeof saveInput>) {
  const id = runId ?? rehearsalId;
  if (!id || (runId && rehearsalId)) throw new Problem("invalid", "Give either runId or rehearsalId.");
  const source = await (runId ? ofRun : ofDryRun)(scope, id);
  if (!source.endedAt) throw new Problem("conflict", "This run has not ended yet. Save it as a test once it has.");
  const entries = source.rows.map(({ body }): Entry => {
    const entry = parseEntry(body);
    if (!entry) throw damaged();
    return entry;
  });
  const brief = entries.find((entry) => entry.kind === "started")?.brief;
  if (!brief) throw new Problem("conflict", "This run ended before the agent began, so it has nothing to record.");

  const { agentId } = source.procedure;
  if ((await scope.db.agentTest.count({ where: { agentId } })) >= MAX_TESTS)
    throw new Problem("conflict", `An agent can have ${MAX_TESTS} tests. Delete one to make room.`);
  const recorded = await record(scope, source.ownerId, entries, await equipFor(scope, source.procedure)).catch(
    (error: unknown) => {
      throw error instanceof CorruptJournal ? damaged() : error;
    },
  );
  const failureCode = failureOf(source)?.code ?? null;
  const defaults = defaultExpectations(recorded, entries, { ...source, failureCode }, given.expectations?.outcome);
  const known = defaults.mustNotWrite.map(({ tool }) => tool);
  await refuseMisspelt(scope, agentId, given.expectations?.mustNotWrite ?? [], known);
  const files = await Promise.all(recorded.shown.map((file) => findFile(scope, source.ownerId, file)));
  if (source.caseId) await refuseWithoutFiles(scope, source.caseId, brief, files);
  const data = {
    id: newId(),
    agentId,
    name: given.name ?? clip(brief.title, 200),
    runId,
    caseId: source.caseId,
    caseTitle: brief.title,
    brief: JSON.stringify(brief),
    recording: JSON.stringify(recorded.recording),
    expectations: JSON.stringify(withExpectations(defaults, given.expectations)),
    faults: JSON.stringify(given.faults ?? []),
    usage: JSON.stringify(usageIn(entries)),
    createdBy: scope.caller.name,
    createdAt: scope.clock.now(),
    files: { createMany: { data: files.flatMap((file) => (file ? [copyOf(file)] : [])) } },
  };
  await scope.transaction(async (tx) => {
    // The case may have been erased since its journal was read, and this copy would outlive it.
    if (source.caseId) await refuseErased(tx, source.caseId);
    await tx.db.agentTest.create({ data, select: { id: true } });
  });
  return getTest(scope, data.id);
}

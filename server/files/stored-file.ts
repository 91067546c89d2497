import { z } from "zod";
import type { Store } from "~/server/platform/database";
import type { File } from "~/server/platform/generated/client";

// A rehearsal stands in for a case under its own id. It reads the files of its case or its test, and keeps its own apart.

export type StoredFile = Omit<File, "caseId">;

export async function findFile({ db }: Store, caseId: string, id: string): Promise<StoredFile | null> {
  if (!z.guid().safeParse(id).success) return null;
  return (
    (await db.file.findUnique({ where: { caseId_id: { caseId, id } } })) ??
    (await db.rehearsalFile.findUnique({ where: { rehearsalId_id: { rehearsalId: caseId, id } } })) ??
    (await db.file.findFirst({ where: { id, case: { rehearsals: { some: { id: caseId } } } } })) ??
    (await db.testFile.findFirst({ where: { id, test: { tries: { some: { rehearsalId: caseId } } } } }))
  );
}

export async function keepFile({ db }: Store, caseId: string, file: StoredFile): Promise<void> {
  if (await db.rehearsal.findUnique({ where: { id: caseId }, select: { id: true } }))
    await db.rehearsalFile.createMany({ data: { ...file, rehearsalId: caseId }, skipDuplicates: true });
  else await db.file.createMany({ data: { ...file, caseId }, skipDuplicates: true });
}

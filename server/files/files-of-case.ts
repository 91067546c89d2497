import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findCase } from "~/server/cases/get-case";
import { recordEvent } from "~/server/cases/record-event";
import { refuseErased } from "~/server/cases/refuse-erased";
import { timeField } from "~/server/platform/fields";
import { loadFile, saveFile } from "./case-files";
import { type NewFile, toCaseFile } from "./new-file";

export const fileView = z.object({
  id: z.string(),
  name: z.string(),
  mediaType: z.string(),
  size: z.number(),
  addedBy: z.string().nullable(),
  createdAt: timeField,
});

export async function listFiles(scope: Scope, caseId: string) {
  await findCase(scope, caseId);
  const items = await scope.db.file.findMany({
    where: { caseId, addedBy: { not: null } },
    omit: { bytes: true },
    orderBy: { createdAt: "asc" },
  });
  return { items, nextCursor: null };
}

/** As JSON, so that no file is ever served as a page of Casework's own. */
export async function downloadFile(scope: Scope, caseId: string, id: string) {
  await findCase(scope, caseId);
  const { name, mediaType, bytes } = await loadFile(scope, caseId, id);
  return { name, mediaType, base64: Buffer.from(bytes).toString("base64") };
}

/** It counts as an edit, so that a retry starts over and sees the file. */
export async function attachFile(scope: Scope, caseId: string, given: NewFile) {
  await findCase(scope, caseId);
  const { caller, clock } = scope;
  return scope.transaction(async (tx) => {
    await refuseErased(tx, caseId);
    await tx.db.case.update({
      where: { id: caseId },
      data: { edits: { increment: 1 }, updatedAt: clock.now() },
      select: { id: true },
    });
    const { file: id, name } = await saveFile(tx, caseId, toCaseFile(given), caller.name, clock.now());
    await recordEvent(tx, { caseId, kind: "edited", by: caller.name, text: `Attached ${name}.`, at: clock.now() });
    return tx.db.file.findUniqueOrThrow({ where: { caseId_id: { caseId, id } }, omit: { bytes: true } });
  });
}

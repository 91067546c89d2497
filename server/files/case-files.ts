import { createHash } from "node:crypto";
import { v5 } from "uuid";

import { type CaseFile, type FileHandle, MAX_FILE_BYTES } from "~/connections/kit";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { clip } from "~/server/platform/wording";
import { findFile, keepFile } from "./stored-file";

/** Adds a file to a case. The same name and bytes are the same file, so a read that is made again adds nothing,
 * and two cases that attach it to a mail with one reference make the same write. */
export async function saveFile(
  store: Store,
  caseId: string,
  file: CaseFile,
  by: string,
  now: Date,
): Promise<FileHandle> {
  const size = file.bytes.byteLength;
  const name = clip(file.name.replace(/[/\\\p{Cc}\p{Bidi_Control}]+/gu, "_").trim(), 255) || "file";
  if (size > MAX_FILE_BYTES)
    throw new Problem(
      "too_large",
      `${name} is larger than the ${MAX_FILE_BYTES / 1024 / 1024} MB that a case's file can be.`,
    );
  const mediaType = /^[\w.+-]+\/[\w.+-]+/.exec(file.mediaType)?.[0].toLowerCase() ?? "application/octet-stream";
  const id = v5(`${name.toWellFormed()} ${createHash("sha256").update(file.bytes).digest("hex")}`, v5.URL);
  await keepFile(store, caseId, {
    id,
    name,
    mediaType,
    size,
    bytes: new Uint8Array(file.bytes),
    addedBy: by,
    createdAt: now,
  });
  return { file: id, name, mediaType, size };
}

export async function loadFile(store: Store, caseId: string, id: string): Promise<CaseFile> {
  const file = await findFile(store, caseId, id);
  if (file && file.addedBy !== null) return file;
  const row = await store.db.case.findUnique({ where: { id: caseId }, select: { filesRemovedAt: true } });
  const why = row?.filesRemovedAt ? " Its earlier files were removed when their retention period had passed." : "";
  throw new Problem("not_found", `This case has no file with the id “${clip(id, 60)}”.${why}`);
}

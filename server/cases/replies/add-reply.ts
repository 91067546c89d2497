import { z } from "zod";
import { type Item, MAX_FILE_BYTES } from "~/connections/kit";
import { saveFile } from "~/server/files/case-files";
import type { Store } from "~/server/platform/database";
import { newId } from "~/server/platform/ids";
import { sql } from "~/server/platform/sql";
import { clip } from "~/server/platform/wording";
import { recordEvent } from "../record-event";

const words = z.object({
  from: z.string().default("An unknown sender"),
  text: z.string().default(""),
  note: z.string().optional(),
});

/** Remembers the mail that opened a case, so that its replies can find the case. */
export async function addOpeningMail(tx: Store, caseId: string, key: string, marks: string[], at: Date): Promise<void> {
  await tx.db.caseMail.createMany({
    data: { id: newId(), caseId, key, marks, at },
    skipDuplicates: true,
  });
}

/** Puts a reply on its case, unless it is there or the case is erased. The sweep wakes the case. `movedOn` is for a reply that opened another. */
export async function addReply(
  tx: Store,
  caseId: string,
  { key, title, data, files = [], thread, leftOut }: Item,
  { at, movedOn }: { at: Date; movedOn: boolean },
): Promise<"added" | "known" | "erased"> {
  const [stands] = await tx.query(
    sql`select id from cases where id = ${caseId}::uuid and erased_at is null for key share`,
  );
  if (!stands) return "erased";
  const automatic = leftOut !== undefined;
  const content = JSON.stringify(data);
  const { count } = await tx.db.caseMail.createMany({
    data: {
      id: newId(),
      caseId,
      key,
      marks: thread?.marks ?? [],
      content,
      automatic,
      unread: !automatic && !movedOn,
      at,
    },
    skipDuplicates: true,
  });
  if (count === 0) return "known";
  // Retention counts from here. The lock also keeps a sweep that is under way from taking the new files.
  await tx.db.case.updateMany({
    where: { id: caseId, status: { in: ["completed", "failed", "stopped"] } },
    data: { updatedAt: at },
  });

  const { from, text, note } = words.parse(data);
  const kept = automatic ? [] : files.filter(({ bytes }) => bytes.length <= MAX_FILE_BYTES);
  for (const file of kept) await saveFile(tx, caseId, file, from, at);
  const parts = [
    automatic ? `Sent ${leftOut}: ${title}` : `Replied by mail: ${title}`,
    clip(text, 4000),
    note,
    kept.length > 0 && `Attached: ${kept.map(({ name }) => name).join(", ")}`,
    movedOn && "This case is no longer worked, so the reply opened a new one.",
  ];
  await recordEvent(tx, { caseId, kind: "replied", by: from, text: parts.filter(Boolean).join("\n\n"), at });
  return "added";
}

import pLimit from "p-limit";
import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import type { Queue } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";
import { addAdmitJobs } from "~/server/platform/jobs";
import { sql } from "~/server/platform/sql";
import { counted } from "~/server/platform/wording";
import { findQueue } from "~/server/queues/get-queue";
import type { ImportedCase } from "./case-maker";
import { type Checked, checkFile } from "./check-file";
import type { Question } from "./findings";
import type { ImportInput } from "./options";
import { withTemporaryFiles } from "./temporary-file";

/** Room for a million rows on a slow database. */
const TRANSACTION_SECONDS = 1800;
const LISTED_PROBLEMS = 10;

/** Each holds a connection for long, so the rest wait here and leave the pool to other work. */
const inTurn = pLimit(2);

export const importAnswer = z.object({
  added: z.number(),
  duplicates: z.number(),
  skipped: z.number(),
  problems: z.array(z.object({ row: z.number(), message: z.string() })),
  notes: z.array(z.string()),
});

function inWords({ option, message, choices }: Question): string {
  const answers = choices.map(({ value, label }) => `${option}=${value}${label === value ? "" : ` (${label})`}`);
  if (option === "timeZone" || option === "encoding") answers.push("another");
  return `${message} Send ${answers.join(" or ")}.`;
}

function refuseUnready({ found, badRows, problems }: Checked, skipBadRows: boolean): void {
  if (found.questions.length > 0)
    throw new Problem("invalid", ["Nothing was added.", ...found.questions.map(inWords)].join("\n"));
  if (badRows === 0 || skipBadRows) return;
  const lines = [
    `Nothing was added, since the file has ${counted(badRows, "bad row")}. Mend the file, or send skipBadRows=true to add the rest.`,
    ...problems.slice(0, LISTED_PROBLEMS).map(({ row, message }) => `Row ${row}: ${message}`),
    ...(badRows > LISTED_PROBLEMS ? ["A preview lists more."] : []),
  ];
  throw new Problem("invalid", lines.join("\n"));
}

/** In the order of the file, which is then the order in which they are worked. */
async function insertBatch(tx: Store, queue: Queue, batch: ImportedCase[], by: string, now: Date): Promise<number> {
  const [inserted] = await tx.query<{ count: number }>(sql`
    with added as (
      insert into cases (id, key, title, data, workspace_id, queue_id, intake_queue_id, labels, status,
                         due_at, created_by, created_at, updated_at)
      select id::uuid, key, title, data, ${queue.workspaceId}::uuid, ${queue.id}::uuid, ${queue.id}::uuid, '{}', 'pending',
             ${now}::timestamptz, ${by}::text, ${now}::timestamptz, ${now}::timestamptz
      from unnest(${batch.map(() => newId())}::text[], ${batch.map(({ key }) => key)}::text[],
                  ${batch.map(({ title }) => title)}::text[], ${batch.map(({ data }) => data)}::text[])
        as given (id, key, title, data)
      on conflict do nothing
      returning 1)
    select count(*)::int as count from added`);
  return inserted?.count ?? 0;
}

/**
 * One transaction holds every case, so a crash leaves none. It begins only once each row has been checked and is on
 * disk, so that it never idles for longer than it takes to read a batch back.
 */
export async function importFile(
  scope: Scope,
  { slug, upload, ...options }: ImportInput,
): Promise<z.input<typeof importAnswer>> {
  const queue = await findQueue(scope, slug);
  return withTemporaryFiles(async (newFile) => {
    const checked = await checkFile(queue, upload, options, newFile);
    refuseUnready(checked, options.skipBadRows);
    const { cases, badRows, problems, found } = checked;

    async function insertAll(tx: Store): Promise<number> {
      // Two imports that take the same keys in different orders would deadlock.
      await tx.query(sql`select 1 as locked from pg_advisory_xact_lock(hashtextextended(${`import ${queue.id}`}, 0))`);
      const now = scope.clock.now();
      let [added, rows] = [0, 0];
      for await (const batch of cases.batches()) {
        added += await insertBatch(tx, queue, batch, scope.caller.name, now);
        rows += batch.length;
        upload.report({ step: "adding", rows, total: cases.length });
      }
      if (added > 0) await addAdmitJobs(tx, [queue.id]);
      return added;
    }

    const added = await inTurn(() => scope.transaction(insertAll, { seconds: TRANSACTION_SECONDS }));
    return { added, duplicates: cases.length - added, skipped: badRows, problems, notes: found.notes };
  });
}

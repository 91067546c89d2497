import type { Scope } from "~/server/access/scope";
import { saveFile } from "~/server/files/case-files";
import { type NewFile, toCaseFile } from "~/server/files/new-file";
import type { Store } from "~/server/platform/database";
import type { Queue } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";
import { addAdmitJobs } from "~/server/platform/jobs";
import { findQueue } from "~/server/queues/get-queue";
import { storableData } from "./case-data";
import type { NewCase } from "./case-fields";
import { findKeyHolders } from "./find-key-holders";
import { type CaseRow, insertCaseRows } from "./sql/insert-cases";

export interface Added {
  id: string;
  duplicate: boolean;
}

/** Checks every case before any is stored. */
export function toCaseRows(
  queue: Queue,
  cases: NewCase[],
  { by, now, generation = 0 }: { by: string; now: Date; generation?: number },
): CaseRow[] {
  return cases.map(({ title, key = null, data, labels, priority }, index) => ({
    id: newId(),
    key,
    title,
    data: storableData(data, queue, ["cases", index, "data"]),
    labels: [...new Set(labels)],
    priority,
    generation,
    createdBy: by,
    createdAt: now,
  }));
}

/** What becomes of each row: the case that already has its key, else the first of the rows that has it, else itself. */
export async function matchKeys(store: Store, queueId: string, rows: CaseRow[]): Promise<Added[]> {
  const keys = rows.flatMap(({ key }) => key ?? []);
  const stored = await findKeyHolders(store, queueId, keys);
  const holders = new Map([...rows.toReversed().map(({ key, id }) => [key, id] as const), ...stored]);
  return rows.map((row) => {
    const id = row.key ? (holders.get(row.key) ?? row.id) : row.id;
    return { id, duplicate: id !== row.id };
  });
}

export async function insertCases(tx: Store, queueId: string, rows: CaseRow[]): Promise<Added[]> {
  // Two batches that take the same keys in different orders would deadlock.
  const byKey = rows.toSorted((a, b) => Number((a.key ?? "") > (b.key ?? "")) - Number((a.key ?? "") < (b.key ?? "")));
  const count = await insertCaseRows(tx, queueId, byKey);
  if (count > 0) await addAdmitJobs(tx, [queueId]);
  return count === rows.length ? rows.map(({ id }) => ({ id, duplicate: false })) : matchKeys(tx, queueId, rows);
}

/** Adds all of the cases or none. */
export async function addCases(
  scope: Scope,
  { slug, cases }: { slug: string; cases: (NewCase & { files: NewFile[] })[] },
): Promise<{ items: Added[] }> {
  const queue = await findQueue(scope, slug);
  const [by, now] = [scope.caller.name, scope.clock.now()];
  const rows = toCaseRows(
    queue,
    cases.map(({ files: _stored, ...rest }) => rest),
    { by, now },
  );
  return scope.transaction(async (tx) => {
    const items = await insertCases(tx, queue.id, rows);
    for (const [index, { id, duplicate }] of items.entries()) {
      for (const file of duplicate ? [] : (cases[index]?.files ?? []))
        await saveFile(tx, id, toCaseFile(file), by, now);
    }
    return { items };
  });
}

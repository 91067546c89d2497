import { insertCases, toCaseRows } from "~/server/cases/add-cases";
import { findKeyHolders } from "~/server/cases/find-key-holders";
import { addOpeningMail } from "~/server/cases/replies/add-reply";
import { saveFile } from "~/server/files/case-files";
import type { Store } from "~/server/platform/database";
import type { Queue, Trigger } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";
import { clip, counted } from "~/server/platform/wording";
import type { NewFiring } from "./firings";
import { stopTelling, tellOf } from "./health";
import type { Arrival } from "./kind";
import { fits, keyOf, refusalOf, titleOf } from "./to-case";

export interface Stored {
  added: { id: string; title: string }[];
  duplicates: number;
  /** One for each arrival that was refused. */
  reasons: string[];
  /** By the key that each arrival came with. */
  caseIds: Map<string, string>;
}

async function keep(tx: Store, trigger: Trigger, arrival: Arrival, reason: string, at: Date): Promise<void> {
  const files = (arrival.files ?? [])
    .filter(fits)
    .map(({ name, mediaType, bytes }) => ({ name, mediaType, base64: Buffer.from(bytes).toString("base64") }));
  const names = { triggerId: trigger.id, key: keyOf(arrival) };
  const content = {
    title: titleOf(arrival, trigger),
    data: JSON.stringify(arrival.data),
    files: JSON.stringify(files),
    marks: arrival.thread?.marks ?? [],
    reason,
    at,
  };
  await tx.db.refusedArrival.upsert({
    where: { triggerId_key: names },
    create: { id: newId(), ...names, ...content },
    update: content,
    select: { id: true },
  });
}

/** Once none is left, neither is the notice. */
export async function forgetRefused(
  tx: Store,
  trigger: Trigger,
  which: { id?: string; key?: { in: string[] } },
  now: Date,
) {
  const { count } = await tx.db.refusedArrival.deleteMany({ where: { ...which, triggerId: trigger.id } });
  if (count > 0 && (await tx.db.refusedArrival.count({ where: { triggerId: trigger.id } })) === 0)
    await stopTelling(tx, trigger, ["refused"], now);
  return count;
}

async function add(tx: Store, trigger: Trigger, queue: Queue, arrivals: Arrival[], stored: Stored, now: Date) {
  const by = `The trigger “${trigger.name}”`;
  const cases = arrivals.map((arrival) => ({
    key: keyOf(arrival),
    title: titleOf(arrival, trigger),
    data: arrival.data,
    labels: [],
    priority: 0,
  }));
  const outcomes = await insertCases(tx, queue.id, toCaseRows(queue, cases, { by, now }));
  for (const [index, arrival] of arrivals.entries()) {
    const outcome = outcomes[index];
    if (!outcome) continue;
    stored.caseIds.set(arrival.key, outcome.id);
    if (outcome.duplicate) stored.duplicates++;
    else stored.added.push({ id: outcome.id, title: titleOf(arrival, trigger) });
    if (arrival.thread) await addOpeningMail(tx, outcome.id, arrival.key, arrival.thread.marks, now);
    for (const file of outcome.duplicate ? [] : (arrival.files ?? [])) await saveFile(tx, outcome.id, file, by, now);
  }
  const lastCaseId = stored.added.at(-1)?.id;
  if (lastCaseId) await tx.db.trigger.updateMany({ where: { id: trigger.id }, data: { lastCaseId } });
}

/** Makes a case of each arrival that is new. One that the queue refuses is kept, and holds up no other. */
export async function storeArrivals(tx: Store, trigger: Trigger, arrivals: Arrival[], now: Date): Promise<Stored> {
  const stored: Stored = { added: [], duplicates: 0, reasons: [], caseIds: new Map() };
  if (arrivals.length === 0) return stored;
  const queue = await tx.db.queue.findUniqueOrThrow({ where: { id: trigger.queueId } });
  const holders = await findKeyHolders(tx, queue.id, arrivals.map(keyOf));

  const fresh: Arrival[] = [];
  for (const arrival of arrivals) {
    const holder = holders.get(keyOf(arrival));
    const reason = holder ? undefined : refusalOf(arrival, queue);
    if (holder) {
      stored.caseIds.set(arrival.key, holder);
      stored.duplicates++;
    } else if (reason) {
      await keep(tx, trigger, arrival, reason, now);
      stored.reasons.push(reason);
    } else fresh.push(arrival);
  }
  if (fresh.length > 0) await add(tx, trigger, queue, fresh, stored, now);
  const settled = arrivals.filter(({ key }) => stored.caseIds.has(key)).map(keyOf);
  await forgetRefused(tx, trigger, { key: { in: settled } }, now);
  if (stored.reasons.length > 0)
    await tellOf(tx, trigger, "refused", `brought something that ${queue.name} refused: ${stored.reasons[0]}`, now);
  return stored;
}

export function describeStored({ added, duplicates, reasons }: Stored, notes: (string | undefined)[]): NewFiring {
  const [first] = added;
  const parts = [
    first && (added.length === 1 ? `Added “${clip(first.title, 120)}”.` : `Added ${counted(added.length, "case")}.`),
    duplicates > 0 && `${counted(duplicates, "arrival")} had come before.`,
    reasons.length > 0 && `The queue refused ${counted(reasons.length, "arrival")}: ${reasons[0]}`,
    ...notes,
  ];
  const outcome = reasons.length > 0 ? "refused" : first ? "added" : "skipped";
  return { outcome, summary: parts.filter(Boolean).join(" "), caseId: first?.id };
}

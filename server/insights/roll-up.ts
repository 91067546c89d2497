/*
 * How a run reaches Insights
 *
 * The statement that ends a run also stores its tally, in a row of its own, so runs never wait for each other
 * (store-tally.ts). The sweep takes the tallies that are due, and counts each of their cases twice (count-case.ts):
 * as the rollups have it, and as it now stands. The difference goes into the rollups, in the transaction that marks
 * the tallies as counted. So a retry takes back what its case was counted as before, in whatever order runs arrive.
 */

import type { Store } from "~/server/platform/database";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { bucketsHolding } from "./buckets";
import { countCase, type Share } from "./count-case";
import { addTo, leadsToRuns, markOf } from "./figures";
import { readCases } from "./read-cases";
import { addToRollups, type Rollup } from "./rollups";

const BATCH = 500;
/** So that a backlog does not hold up the rest of the sweep. */
const BATCHES_A_SWEEP = 4;

function differenceOf(before: Share[], after: Share[]): Rollup[] {
  const changes = new Map<string, Rollup>();
  function add({ run, level, figures }: Share, sign: 1 | -1): void {
    const ownerId = run.owners[level];
    for (const bucket of bucketsHolding(run.endedAt)) {
      const key = `${ownerId} ${bucket.minutes} ${bucket.startsAt.getTime()}`;
      const change = changes.get(key) ?? { ...bucket, ownerId, figures: new Map() };
      changes.set(key, change);
      addTo(change.figures, figures, sign);
    }
  }
  for (const share of before) add(share, -1);
  for (const share of after) add(share, 1);
  return [...changes.values()].filter(({ figures }) => figures.size > 0);
}

async function markRuns(tx: Store, shares: Share[], taken: string[]): Promise<void> {
  const runs = new Map<string, { id: string; status: string; marks: string[] }>();
  for (const { run, level, figures } of shares) {
    const marks = [...figures.keys()].filter(leadsToRuns).map((name) => markOf(name, level));
    runs.set(run.id, {
      id: run.id,
      status: run.status,
      marks: [...new Set(marks.concat(runs.get(run.id)?.marks ?? []))],
    });
  }
  await tx.query(sql`
    update tallies set marks = counted.marks, counted_as = counted.status, due = due and run_id <> all (${taken}::uuid[])
    from json_to_recordset(${JSON.stringify([...runs.values()])}::json) counted (id uuid, status status, marks text[])
    where run_id = counted.id and run_id = any (${[...runs.keys()]}::uuid[])`);
}

/** Returns the workspace of each tally that it took. */
async function rollUpBatch(tx: Store): Promise<string[]> {
  const [lock] = await tx.query<{ held: boolean }>(
    sql`select pg_try_advisory_xact_lock(hashtext('casework rollups')) as held`,
  );
  if (!lock?.held) return [];
  // Locked before their runs are read, so that a change of status either is seen or makes them due again.
  const due = await tx.query<{ id: string; workspaceId: string }>(sql`
    select run_id as id, workspace_id as "workspaceId" from tallies
    where due order by ended_at limit ${BATCH}::int for no key update skip locked`);
  const taken = due.map(({ id }) => id);
  const cases = await readCases(tx, taken);
  const before = cases.flatMap(({ counted }) => countCase(counted));
  const after = cases.flatMap(({ current }) => countCase(current));
  await addToRollups(tx, differenceOf(before, after));
  await markRuns(tx, after, taken);
  return due.map(({ workspaceId }) => workspaceId);
}

/** Adds the tallies that are due to the rollups, each exactly once. One worker does it at a time, and the others pass. */
export async function rollUp(platform: Platform): Promise<void> {
  const [anyDue] = await platform.query(sql`select run_id from tallies where due order by ended_at limit 1`);
  if (!anyDue) return;
  for (let batch = 0; batch < BATCHES_A_SWEEP; batch++) {
    const workspaceIds = await platform.transaction(rollUpBatch);
    for (const id of new Set(workspaceIds)) platform.signals.send("changed", id);
    if (workspaceIds.length < BATCH) return;
  }
}

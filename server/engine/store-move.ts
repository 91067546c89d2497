import type { Database, Store } from "~/server/platform/database";
import { addAdmitJobs, addJobs, settleJob } from "~/server/platform/jobs";
import { sql } from "~/server/platform/sql";
import type { Move } from "./move";
import type { Position, Surroundings } from "./run";
import { commitMove } from "./sql/commit-move";

type Terms = Parameters<typeof commitMove>[3];

/** Only a run that is cut short can leave a write unsettled. */
const isCutShort = ({ ending }: Move): boolean => ending?.status === "failed" || ending?.status === "stopped";

async function storeIn(tx: Store, run: Position, move: Move, terms: Terms): Promise<Surroundings | undefined> {
  const surroundings = await commitMove(tx, run, move, terms);
  if (!surroundings) return undefined;
  for (const work of move.within ?? []) await work(tx);
  if (isCutShort(move)) {
    const unsettled = await tx.db.effect.findMany({
      where: { caseId: run.caseId, runId: run.id, status: { in: ["sent", "unknown"] } },
      select: { id: true },
    });
    await addJobs(
      tx,
      unsettled.map(({ id }) => settleJob(id)),
    );
  }
  return surroundings;
}

/** Stores a move whole or not at all: as one statement where it can, else in a transaction. */
export function storeMove(
  database: Database,
  run: Position,
  move: Move,
  terms: Terms,
): Promise<Surroundings | undefined> {
  if (!move.within?.length && !isCutShort(move)) return commitMove(database.shared, run, move, terms);
  return database.transaction((tx) => storeIn(tx, run, move, terms));
}

export interface LockedRun extends Position {
  live: boolean;
  status: string;
  interruptions: number;
}

/** For changing a run from outside its worker. Lock a run before its case. */
export async function lockRun(tx: Store, runId: string): Promise<LockedRun | undefined> {
  const [run] = await tx.query<LockedRun>(sql`
    select id, workspace_id as "workspaceId", case_id as "caseId", queue_id as "queueId", epoch,
      journal_length as "journalLength", ended_at is null as live, status::text, interruptions
    from runs where id = ${runId}::uuid for no key update`);
  return run;
}

/** Pauses or ends a locked run. That raises its epoch, so a worker that had it can store nothing more. */
export async function intervene(tx: Store, run: LockedRun, move: Move, now: Date): Promise<void> {
  await storeIn(tx, await pastStrayEntries(tx, run), move, { now, workerId: null, workedMs: 0 });
  await addAdmitJobs(tx, [run.queueId]);
}

/** Even a damaged journal must take the entry that ends its run. */
async function pastStrayEntries(tx: Store, run: LockedRun): Promise<LockedRun> {
  const [stray] = await tx.query<{ seq: number | null }>(
    sql`select max(seq) as seq from journal where run_id = ${run.id}::uuid`,
  );
  if (!stray?.seq || stray.seq <= run.journalLength) return run;
  await tx.db.run.update({ where: { id: run.id }, data: { journalLength: stray.seq } });
  return { ...run, journalLength: stray.seq };
}

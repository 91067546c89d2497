import type { Scope } from "~/server/access/scope";
import { getCase } from "~/server/cases/get-case";
import { withLockedCase } from "~/server/cases/lock-case";
import { recordEvent } from "~/server/cases/record-event";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { sql } from "~/server/platform/sql";
import { reviewEndedRuns } from "~/server/runs/review-ended-runs";
import { type Busy, busySql } from "../due-cases";
import { eraseAnswers } from "./erase-answers";
import { eraseContent } from "./erase-content";
import { eraseLedger } from "./erase-ledger";
import { eraseMentions } from "./erase-mentions";
import { eraseFromRoutines } from "./erase-routines";
import { eraseRuns } from "./erase-runs";
import { readSubject } from "./subject";

const REFUSALS: Record<Busy, string> = {
  run: "This case has a run under way. Stop it or let it finish, then erase the case.",
  turn: "This case is waiting to be worked. Stop it, then erase it.",
  write:
    "Casework does not yet know whether one of this case's writes happened, and needs its arguments to find out. Wait for it to settle, or answer it in the inbox, then erase the case.",
  request: "This case has an open request. Answer it in the inbox, then erase the case.",
  reply: "A reply has just come by mail, and is about to reopen this case. Erase it once that has been dealt with.",
};

async function refuseBusy(tx: Store, id: string): Promise<void> {
  const [state] = await tx.query<{ busy: Busy | null }>(
    sql`select ${busySql} as busy from cases where id = ${id}::uuid`,
  );
  if (state?.busy) throw new Problem("conflict", REFUSALS[state.busy]);
}

/** Removes all that a case says, and every copy of it, in one transaction. Its figures and its hashes stay. */
export async function eraseCase(scope: Scope, id: string) {
  const { workspaceId, name: by } = scope.caller;
  // A run that was only just stopped has no tally yet, and none can be made once its journal is gone.
  const unreviewed = { workspaceId, caseId: id, endedAt: { not: null }, severity: null };
  if ((await scope.db.run.count({ where: unreviewed })) > 0) await reviewEndedRuns(scope);

  await withLockedCase(scope, id, async (tx) => {
    // The strongest lock, which also waits for whatever is adding a row to the case.
    await tx.query(sql`select id from cases where id = ${id}::uuid for update`);
    // Another case can put a skipped write back in question without touching this one.
    await tx.query(sql`select id from effects where case_id = ${id}::uuid and status = 'skipped' for no key update`);
    await refuseBusy(tx, id);

    const now = scope.clock.now();
    const subject = await readSubject(tx, id);
    await eraseAnswers(tx, scope.vault, subject);
    await eraseMentions(tx, subject, now);
    await eraseFromRoutines(tx, subject);
    await eraseLedger(tx, subject);
    await eraseRuns(tx, subject, by, now);
    await eraseContent(tx, subject, now);
    await recordEvent(tx, { caseId: id, kind: "erased", by, text: "Erased the case.", at: now });
  });
  return getCase(scope, id);
}

import type { Scope } from "~/server/access/scope";
import { after } from "~/server/platform/clock";
import type { Store, TransactionLimit } from "~/server/platform/database";
import type { Via } from "~/server/platform/generated/enums";
import { newId } from "~/server/platform/ids";
import { describeAction } from "./describe-action";
import { factsOf } from "./facts";
import { findTarget } from "./find-target";
import { recordEntry } from "./record-entry";

const AUTOSAVES = ["agents.saveDraft"];
const REMOVALS = /\.(delete|remove)/;
const GATHER_SECONDS = 1800;

interface Call {
  action: string;
  input: unknown;
  via?: Via;
}

/**
 * Does `work`, and leaves one entry in the log. The entry is committed with the first transaction that `work` commits,
 * so a crash cannot part the change from its record. Work that opens no transaction is recorded straight after.
 */
export async function audited<Outcome extends { data: unknown }>(
  scope: Scope,
  { action, input, via }: Call,
  work: (scope: Scope) => Promise<Outcome>,
): Promise<Outcome> {
  const { db, clock, caller } = scope;
  const { workspaceId } = caller;
  const id = newId();
  const facts = factsOf(input);
  // Afterwards there is nothing left to take the name from.
  const removed = REMOVALS.test(action) ? await findTarget(scope, workspaceId, action, facts) : undefined;
  let recorded = false;
  let named = false;

  async function record(store: Store): Promise<void> {
    const at = clock.now();
    const { target, link, caseIds } = removed ?? (await findTarget(store, workspaceId, action, facts));
    named = target !== undefined;
    if (AUTOSAVES.includes(action)) {
      const same = { workspaceId, action, link, actor: caller.name, userId: caller.userId };
      const where = { ...same, at: { gt: after(at, -GATHER_SECONDS) } };
      if ((await store.db.auditEntry.updateMany({ where, data: { count: { increment: 1 } } })).count > 0) return;
    }
    await recordEntry(store, { ...caller, via }, at, {
      id,
      action,
      summary: describeAction(action, facts),
      target,
      link,
      caseIds,
    });
  }

  async function transaction<T>(change: (tx: Store) => Promise<T>, limit?: TransactionLimit): Promise<T> {
    const result = await scope.transaction(async (tx) => {
      const changed = await change(tx);
      if (!recorded) await record(tx);
      return changed;
    }, limit);
    recorded = true;
    return result;
  }

  /** Something new has no id until it is made, so its name comes from the answer. */
  async function complete(answer: unknown): Promise<void> {
    if (!recorded) await record(scope);
    if (named) return;
    const data = await findTarget(scope, workspaceId, action, factsOf(answer));
    if (data.target) await db.auditEntry.updateMany({ where: { id }, data });
  }

  // By now the change is made. To report it as failed would have the caller make it twice.
  const complain = (error: unknown) =>
    scope.log.error({ err: error, action, caller }, "An audit entry was not written");
  try {
    const outcome = await work({ ...scope, transaction });
    await complete(outcome.data).catch(complain);
    return outcome;
  } catch (error) {
    if (recorded) await db.auditEntry.updateMany({ where: { id }, data: { unfinished: true } }).catch(complain);
    throw error;
  }
}

import { z } from "zod";
import { after } from "~/server/platform/clock";
import type { Store } from "~/server/platform/database";
import { PROBLEM_CODES } from "~/server/platform/errors";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";

export const KEPT_HOURS = 24;

const content = z.object({
  request: z.string(),
  outcome: z
    .union([
      z.object({ refusal: z.object({ code: z.enum(PROBLEM_CODES), message: z.string() }) }),
      z.object({ data: z.unknown().optional() }),
    ])
    .optional(),
});

export type StoredCall = z.infer<typeof content> & { id: string; slot: string };

const forgottenBefore = (now: Date) => after(now, -KEPT_HOURS * 3600);

/**
 * Takes the call's slot, or updates it if it is this call's already. False if another call holds it. While that
 * other call's transaction is open, this waits to see whether it commits.
 */
export async function storeCall(store: Store, { vault, clock }: Platform, { id, slot, ...rest }: StoredCall) {
  const now = clock.now();
  // An answer can hold a new key, and the fingerprint of a request would let a password in it be guessed.
  const sealed = vault.seal(JSON.stringify(rest), id);
  const rows = await store.query(sql`
    insert into idempotent_calls (id, slot, sealed, claimed_at) values (${id}::uuid, ${slot}, ${sealed}, ${now}::timestamptz)
    on conflict (slot) do update set id = excluded.id, sealed = excluded.sealed, claimed_at = excluded.claimed_at
    where idempotent_calls.id = excluded.id or idempotent_calls.claimed_at <= ${forgottenBefore(now)}::timestamptz
    returning slot`);
  return rows.length > 0;
}

export async function findCall({ db, vault, clock }: Platform, slot: string) {
  const row = await db.idempotentCall.findFirst({ where: { slot, claimedAt: { gt: forgottenBefore(clock.now()) } } });
  return row && { id: row.id, claimedAt: row.claimedAt, ...content.parse(JSON.parse(vault.open(row.sealed, row.id))) };
}

export async function forgetOldCalls({ query, clock }: Platform): Promise<void> {
  await query(sql`
    delete from idempotent_calls where id in (
      select id from idempotent_calls where claimed_at <= ${forgottenBefore(clock.now())}::timestamptz limit 5000)`);
}

interface Withdrawal {
  since: Date;
  where(outcome: NonNullable<StoredCall["outcome"]>): boolean;
  /** What a repeat of such a call is told instead. It is still not made again. */
  message: string;
}

/** The answers are sealed, so each has to be opened. There is never more than a day of them. */
export async function withdrawAnswers({ db }: Store, vault: Platform["vault"], { since, where, message }: Withdrawal) {
  for (let last: string | undefined; ; ) {
    const rows: { id: string; sealed: string }[] = await db.idempotentCall.findMany({
      where: { claimedAt: { gte: since }, id: { gt: last } },
      select: { id: true, sealed: true },
      orderBy: { id: "asc" },
      take: 1000,
    });
    if (rows.length === 0) return;
    for (const { id, sealed } of rows) {
      const { request, outcome } = content.parse(JSON.parse(vault.open(sealed, id)));
      if (!outcome || !where(outcome)) continue;
      const withdrawn = JSON.stringify({ request, outcome: { refusal: { code: "conflict", message } } });
      await db.idempotentCall.updateMany({ where: { id }, data: { sealed: vault.seal(withdrawn, id) } });
    }
    last = rows.at(-1)?.id;
  }
}

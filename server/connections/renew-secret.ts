import { setTimeout as sleep } from "node:timers/promises";
import { ServiceError } from "~/connections/kit";
import type { Store } from "~/server/platform/database";
import { patiently } from "~/server/platform/patiently";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { announceRenewal } from "./announce-renewal";

/** The right to renew lapses after this, in case its holder died. The renewal itself is given up well before. */
const TURN_SECONDS = 45;
export const RENEWAL_MS = 20_000;
const POLL_MS = 50;

interface Renewal {
  connectionId: string;
  signal: AbortSignal;
  open(sealed: string | null): unknown;
  isStale(secret: unknown): boolean;
  renew(secret: unknown): Promise<unknown>;
  /** What to tell people of it, if anything. */
  describe?(before: unknown, after: unknown): string | undefined;
}

/**
 * Renews a connection's secret, one worker at a time, since a refresh token may work only once. The turn is a
 * lease in the row rather than a lock, so that no transaction stays open across the call.
 */
export async function renewSecret(
  platform: Platform,
  { connectionId: id, signal, open, isStale, renew, describe }: Renewal,
): Promise<unknown> {
  for (;;) {
    const { secret: sealed } = await platform.db.connection.findUniqueOrThrow({
      where: { id },
      select: { secret: true },
    });
    const stored = open(sealed);
    if (!isStale(stored)) return stored;
    const turn = await platform.query(sql`
      update connections set renewing_until = now() + ${TURN_SECONDS}::int * interval '1 second'
      where id = ${id}::uuid and secret = ${sealed} and (renewing_until is null or renewing_until < now()) returning id`);
    if (turn.length > 0)
      return renewAndStore(
        platform,
        id,
        sealed,
        () => renew(stored),
        (renewed) => describe?.(stored, renewed),
      );
    if (signal.aborted)
      throw new ServiceError("network", "was not called: its token was still being renewed", { maybeApplied: false });
    await sleep(POLL_MS);
  }
}

async function renewAndStore(
  platform: Platform,
  id: string,
  sealed: string | null,
  renew: () => Promise<unknown>,
  describe: (renewed: unknown) => string | undefined,
): Promise<unknown> {
  // Credentials that a person has entered meanwhile are left alone.
  const store = ({ db }: Store, secret?: string) =>
    db.connection.updateMany({ where: { id, secret: sealed }, data: { secret, renewingUntil: null } });
  const finish = (work: () => Promise<unknown>) => patiently(work, AbortSignal.timeout(RENEWAL_MS));
  const renewed = await renew().catch(async (error: unknown) => {
    await finish(() => store(platform));
    throw error;
  });
  const [secret, summary] = [platform.vault.seal(JSON.stringify(renewed), id), describe(renewed)];
  await finish(async () => {
    if (!summary) return store(platform, secret);
    return platform.transaction(async (tx) => {
      // Workers then read the connection again. The workspace is locked first, as it is for an edit.
      const { workspaceId } = await tx.db.connection.findUniqueOrThrow({ where: { id } });
      await tx.db.workspace.update({ where: { id: workspaceId }, data: { revision: { increment: 1 } } });
      const { count } = await store(tx, secret);
      if (count > 0) await announceRenewal(tx, id, summary, platform.clock.now());
    });
  });
  return renewed;
}

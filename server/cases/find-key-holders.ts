import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

/** The id of the case that has taken each of these keys in a queue, whether or not it has been erased since. */
export async function findKeyHolders(store: Store, queueId: string, keys: string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  // The last condition is that of the index `cases_key_hash`, which Postgres would not use without it.
  const holders = await store.query<{ key: string; id: string }>(sql`
    select given.key, cases.id from unnest(${keys}::text[]) as given (key)
    join cases on intake_queue_id = ${queueId}::uuid and coalesce(erased_key, key_hash(cases.key)) = key_hash(given.key)
    where cases.key is not null or erased_key is not null`);
  return new Map(holders.map(({ key, id }) => [key, id]));
}

import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

/** The id of the effect that holds this identity, if one does. */
export async function findHolder(store: Pick<Store, "query">, identity: string): Promise<string | undefined> {
  const [holder] = await store.query<{ id: string }>(
    sql`select id from effects where identity = ${identity} and status not in ('refused', 'not_applied')`,
  );
  return holder?.id;
}

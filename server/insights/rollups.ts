import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { type Bucket, bucketsBetween } from "./buckets";
import { addTo, type Figures } from "./figures";

export interface Rollup extends Bucket {
  ownerId: string;
  figures: Figures;
}

const keysSql = (rollups: Rollup[]) => sql`
  ${rollups.map(({ ownerId }) => ownerId)}::uuid[], ${rollups.map(({ minutes }) => minutes)}::int[],
  ${rollups.map(({ startsAt }) => startsAt.toISOString())}::timestamptz[]`;

/** Adds what is stored under each one's key to its figures. The limit keeps Postgres to one probe of the index for each. */
async function addStored(store: Store, rollups: Rollup[]): Promise<void> {
  const rows = await store.query<{ place: number; figures: string }>(sql`
    select place::int, figures
    from unnest(${keysSql(rollups)}) with ordinality wanted (owner_id, minutes, starts_at, place), lateral (
      select figures from rollups
      where (owner_id, minutes, starts_at) = (wanted.owner_id, wanted.minutes, wanted.starts_at) limit 1) stored`);
  for (const { place, figures } of rows) {
    const rollup = rollups[place - 1];
    if (rollup) addTo(rollup.figures, Object.entries<number>(JSON.parse(figures)));
  }
}

/** Only for the holder of the lock in roll-up.ts, since it reads and then writes. */
export async function addToRollups(tx: Store, changes: Rollup[]): Promise<void> {
  await addStored(tx, changes);
  const texts = changes.map(({ figures }) => JSON.stringify(Object.fromEntries(figures)));
  await tx.query(sql`
    insert into rollups (owner_id, minutes, starts_at, figures)
    select * from unnest(${keysSql(changes)}, ${texts}::text[])
    on conflict (owner_id, minutes, starts_at) do update set figures = excluded.figures`);
}

export interface Stretch {
  ownerId: string;
  since: Date;
  before: Date;
}

/** Each stretch with its figures. They are read in one statement, and so agree with each other. */
export async function withFigures<Wanted extends Stretch>(
  store: Store,
  stretches: Wanted[],
): Promise<(Wanted & { figures: Figures })[]> {
  const sums = stretches.map((stretch) => ({ ...stretch, figures: new Map<string, number>() }));
  await addStored(
    store,
    sums.flatMap(({ ownerId, since, before, figures }) =>
      bucketsBetween(since, before).map((bucket) => ({ ...bucket, ownerId, figures })),
    ),
  );
  return sums;
}

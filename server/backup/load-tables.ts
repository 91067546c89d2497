import { pipeline } from "node:stream/promises";
import type pg from "pg";
import copy from "pg-copy-streams";
import { nameOf, withColumns } from "./catalogue";
import type { Table } from "./format";
import { readBackup } from "./read-backup";

/**
 * Tables refer to each other in circles, and only a superuser may switch foreign keys off. So they are dropped and made
 * again, which checks each once. Triggers must not fire, since the rows that they derive are in the backup too.
 */
const GUARDS = `
  select format('alter table %s drop constraint %I', conrelid::regclass, conname) as lift,
    format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as renew
  from pg_constraint where contype = 'f' and conrelid = any($1::regclass[])
  union all
  select format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
    format('alter table %s enable trigger %I', tgrelid::regclass, tgname)
  from pg_trigger where not tgisinternal and tgenabled = 'O' and tgrelid = any($1::regclass[])`;

const SEQUENCES = `
  select format('select setval(%L, max(%I)) from %s', sequence, attname, attrelid::regclass) as advance
  from pg_attribute, pg_get_serial_sequence(attrelid::regclass::text, attname) sequence
  where attrelid = any($1::regclass[]) and attnum > 0 and not attisdropped and sequence is not null`;

/** Fills these tables from the file, in the caller's transaction. It throws unless the file was whole. */
export async function loadTables(client: pg.Client, file: string, tables: Table[]): Promise<void> {
  const names = [tables.map(nameOf)];
  const { rows: guards } = await client.query<{ lift: string; renew: string }>(GUARDS, names);
  await client.query(guards.map(({ lift }) => lift).join(";"));

  await readBackup(file, async (reader) => {
    for (const table of (await reader.header()).tables) {
      if (tables.some(({ name }) => name === table.name))
        await pipeline(reader.rows(), client.query(copy.from(`copy ${withColumns(table)} from stdin`)));
      else for await (const _piece of reader.rows());
    }
    await reader.end();
  });

  // With no statistics, the checks of the foreign keys and the first minutes of work would be planned blind.
  await client.query(`analyze ${tables.map(nameOf).join(", ")}`);
  await client.query(guards.map(({ renew }) => renew).join(";"));
  for (const { advance } of (await client.query<{ advance: string }>(SEQUENCES, names)).rows)
    await client.query(advance);
}

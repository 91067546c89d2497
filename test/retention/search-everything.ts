import { sealedColumns } from "~/server/platform/sealed-columns";
import type { Office } from "../support/office";

/** Every column of every table that has this word in it, in any letter case. Sealed columns are opened first. */
export async function columnsHolding({ platform: { pool, vault } }: Pick<Office, "platform">, word: string) {
  const { rows: columns } = await pool.query(`
    select format('%I.%I', table_schema, table_name) as source, table_name || '.' || column_name as name,
      format(case udt_name when 'bytea' then 'encode(%I, ''escape'')' else '%I::text' end, column_name) as text
    from information_schema.columns join information_schema.tables using (table_schema, table_name)
    where table_type = 'BASE TABLE' and table_schema not in ('pg_catalog', 'information_schema')`);
  const searches = columns.map(
    ({ source, name, text }) => `select '${name}' as name where exists (select from ${source} where ${text} ilike $1)`,
  );
  const found: string[] = (await pool.query(searches.join(" union all "), [`%${word}%`])).rows.map(({ name }) => name);
  for (const { table, column } of sealedColumns) {
    const { rows } = await pool.query(`select id::text, ${column} as sealed from ${table} where ${column} is not null`);
    if (rows.some(({ id, sealed }) => vault.open(sealed, id).toLowerCase().includes(word)))
      found.push(`${table}.${column}`);
  }
  return found.sort();
}

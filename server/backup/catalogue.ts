import pg from "pg";
import type { Table } from "./format";

/** Migrating writes the first, and the second lists processes, which a restore does not bring back. */
const LEFT_OUT = ["_prisma_migrations", "workers"];

/** From the catalogue, so that no new table can be forgotten. Jobs are in another schema: the sweep makes them anew. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `select relname as name, array(
       select attname::text from pg_attribute
       where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
     from pg_class class join pg_namespace schema on schema.oid = relnamespace
     where nspname = current_schema() and relkind = 'r' and relname <> all($1)
       and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = class.oid and deptype = 'e')
     order by relname`,
    [LEFT_OUT],
  );
  return rows;
}

export const nameOf = ({ name }: Table): string => pg.escapeIdentifier(name);

export function withColumns(table: Table): string {
  const columns = table.columns.map((column) => pg.escapeIdentifier(column)).join(", ");
  return columns ? `${nameOf(table)} (${columns})` : nameOf(table);
}

/** Makes COPY's text the same on every server, and lifts the time limits that a server may set. */
export async function prepareForCopy(client: pg.Client): Promise<void> {
  await client.query(`
    set datestyle = iso; set intervalstyle = postgres; set timezone = 'UTC'; set extra_float_digits = 3;
    select set_config(name, '0', false) from pg_settings
    where name in ('statement_timeout', 'idle_in_transaction_session_timeout', 'transaction_timeout')`);
}

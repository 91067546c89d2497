import type { Database, Store } from "./database";
import type { PageQuery } from "./paging";
import { type Sql, sql } from "./sql";

/** How many rows a search reads in order, before it turns to the indexes. */
const WALKED = 5000;

/**
 * A condition whose rarity Postgres cannot tell, in two forms. `test` suits a row that is at hand. Of `routes`,
 * each suits an index, and a row that passes the test meets exactly one.
 */
export interface Search {
  test: Sql;
  routes: Sql[];
}

/** Some rows of a large table. These are in SQL since Prisma casts each enum from text, which rules out a partial index. */
export interface Rows {
  table: Sql;
  where: Sql;
  search?: Search;
}

type Condition = Sql | false | null | undefined | "";

export function allOf(...conditions: Condition[]): Sql {
  return conditions.reduce<Sql>((all, condition) => (condition ? sql`${all} and (${condition})` : all), sql`true`);
}

export function allSearches(...searches: (Search | false | undefined | "")[]): Search | undefined {
  const [first, ...others] = searches.flatMap((search) => search || []);
  if (!first) return undefined;
  return others.reduce(
    (all, { test, routes }) => ({
      test: allOf(all.test, test),
      routes: all.routes.flatMap((earlier) => routes.map((route) => allOf(earlier, route))),
    }),
    first,
  );
}

export function narrowed(rows: Rows, ...conditions: Condition[]): Rows {
  return { ...rows, where: allOf(rows.where, ...conditions) };
}

/** A pattern for `ilike` that takes the text literally. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, "\\$&")}%`;
}

/** A query for all of the rows, in no order. */
export function everyRowSql({ table, where, search }: Rows): Sql {
  return (search?.routes ?? [sql`true`])
    .map((route) => sql`select * from ${table} where ${allOf(where, route)}`)
    .reduce((all, part) => sql`${all} union all ${part}`);
}

/**
 * For statements whose best plan depends on their values. Outside a transaction a statement is prepared, and Postgres
 * may settle on one plan for all values. Compiling one to machine code takes longer than running it.
 */
export function plannedAfresh<T>(database: Pick<Database, "transaction">, read: (tx: Store) => Promise<T>): Promise<T> {
  return database.transaction(async (tx) => {
    await tx.query(sql`select set_config('jit', 'off', true), set_config('plan_cache_mode', 'auto', true) as mode`);
    return read(tx);
  });
}

/**
 * Prisma's arguments for one page of the rows, as `keyset` gives them. A common match fills the page from the first rows,
 * where an index would have to list every match. For a rare one it is the reverse.
 */
export async function findPage(
  database: Pick<Database, "transaction">,
  rows: Rows,
  { limit, cursor }: PageQuery,
  order: "asc" | "desc",
) {
  const [direction, beyond] = order === "asc" ? [sql`asc`, sql`>`] : [sql`desc`, sql`<`];
  const rest = narrowed(rows, cursor && sql`id ${beyond} ${cursor}::uuid`);
  const { table, where, search } = rest;
  const first = (count: number): Sql => sql`order by id ${direction} limit ${count}::int`;

  const found = await plannedAfresh(database, async (tx) => {
    const pageOf = (source: Sql) => tx.query<{ id: string }>(sql`select id from ${source} ${first(limit + 1)}`);
    if (!search) return pageOf(sql`${table} where ${where}`);
    const early = await pageOf(
      sql`(select * from ${table} where ${where} ${first(WALKED)}) ${table} where ${search.test}`,
    );
    // The offset keeps Postgres from walking on through the whole table.
    return early.length > limit
      ? early
      : pageOf(sql`(select id from (${everyRowSql(rest)}) ${table} offset 0) matches`);
  });
  return { where: { id: { in: found.map(({ id }) => id) } }, orderBy: { id: order } };
}

import { withClient } from "~/server/platform/with-client";

const TABLES = ["cases", "runs", "requests", "journal"];

/** Each row is copied as text, so that the ids inside the journal change too, and a new column needs no change here. */
function copyRows(table: string): string {
  const renamed = ["case_id", "run_id", "id"].reduce(
    (text, id) => `replace(${text}, request.${id}::text, md5(request.${id}::text || copy)::uuid::text)`,
    "replace(original.text, $2, $2 || '-' || copy)",
  );
  return `
    with request as materialized (select * from requests where id = $1),
      original as materialized (select to_json(source)::text as text from ${table} source)
    insert into ${table}
    select copied.* from generate_series(1, $3::int) copy, request, original,
      json_populate_record(null::${table}, (${renamed})::json) copied`;
}

/** The database must hold one case, for this order, whose run waits for a person. */
export function copyWaitingRun(databaseUrl: string, order: string, copies: number): Promise<void> {
  return withClient(databaseUrl, async (client) => {
    const { rows } = await client.query<{ id: string }>("select id from requests");
    for (const table of TABLES) await client.query(copyRows(table), [rows[0]?.id, order, copies]);
    await client.query("vacuum analyze");
    await client.query("checkpoint");
  });
}

import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

export const MADE_UP = "not-sent";

/** How far back the ledger is searched for a reply to take the shape from. */
const LATEST_WRITES = 5000;

/** Fields that say how a write went, and so nothing of whose it was. */
const TELLING = /^(status|state|object|type|kind|currency)$/i;

function fieldsOf(value: unknown): [string, unknown][] {
  if (typeof value !== "object" || value === null) return [];
  const own = Object.entries(value);
  return [...own, ...own.flatMap(([, inner]) => fieldsOf(inner))];
}

/** `sample` with nothing left of the write that it answered. A field that the arguments also have takes their value. */
export function shapedLike(sample: unknown, input: unknown): unknown {
  const given = new Map(fieldsOf(input).toReversed());
  function blank(value: unknown, name: string): unknown {
    if (Array.isArray(value)) return value.slice(0, 1).map((item) => blank(item, ""));
    if (typeof value === "object" && value !== null)
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, blank(inner, key)]));
    if (value === null) return null;
    if (typeof given.get(name) === typeof value) return given.get(name);
    if (TELLING.test(name) || typeof value === "boolean") return value;
    return typeof value === "number" ? 0 : MADE_UP;
  }
  return blank(sample, "");
}

/** Later steps read a write's reply, so a write that is not sent gets one in the shape that the service last gave. */
export async function madeUpReply(
  store: Store,
  connectionId: string,
  action: string,
  input: unknown,
): Promise<unknown> {
  const [last] = await store.query<{ result: string }>(sql`
    select result from (select * from effects order by id desc limit ${LATEST_WRITES}::int) latest
    where connection_id = ${connectionId}::uuid and action = ${action} and status = 'applied' and result is not null
    order by id desc limit 1`);
  return last ? shapedLike(JSON.parse(last.result), input) : { ...Object(input), id: MADE_UP };
}

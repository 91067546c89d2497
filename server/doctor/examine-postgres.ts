import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type pg from "pg";
import { messageOf } from "~/server/platform/errors";
import { withClient } from "~/server/platform/with-client";
import { type Diagnosis, ok, problem, warning } from "./diagnosis";

/** The most that a process with a worker opens. docs/operations.md has the sum. */
const CONNECTIONS_A_PROCESS = 20;
const SKEW_SECONDS = { warning: 2, problem: 30 };
const NOTIFY_MS = 5000;

export interface PostgresFacts {
  version: string;
  readOnly: boolean;
  /** Those of the settings that durability rests on which are off. */
  switchedOff: string[];
  connections: number;
  /** By the server, this database or this role, whichever leaves the fewest. */
  freeConnections: number;
  /** How far this machine's clock is ahead of the database's. */
  skewSeconds: number;
}

const FACTS = `
  with used as (
    select count(*) as by_all, count(*) filter (where datname = current_database()) as by_database,
      count(*) filter (where usename = session_user) as by_role
    from pg_stat_activity where datname is not null and usename is not null and pid <> pg_backend_pid())
  select split_part(current_setting('server_version'), ' ', 1) as version,
    current_setting('transaction_read_only')::boolean as "readOnly",
    array(select name from pg_settings
      where name in ('fsync', 'full_page_writes', 'synchronous_commit') and setting = 'off' order by name) as "switchedOff",
    by_all::int as connections,
    least(
      current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int - by_all,
      (select nullif(datconnlimit, -1) from pg_database where datname = current_database()) - by_database,
      (select nullif(rolconnlimit, -1) from pg_roles where rolname = session_user) - by_role)::int as "freeConnections"
  from used`;

/** Less whatever the time of the round trip could explain. */
async function measureSkew(client: pg.Client): Promise<number> {
  const before = Date.now();
  const theirs = Number((await client.query("select clock_timestamp() as now")).rows[0].now);
  return (Math.min(Math.max(theirs, before), Date.now()) - theirs) / 1000;
}

export async function readPostgres(client: pg.Client): Promise<PostgresFacts> {
  return { ...(await client.query(FACTS)).rows[0], skewSeconds: await measureSkew(client) };
}

function judgeClock(skewSeconds: number): Diagnosis {
  const seconds = Math.abs(skewSeconds);
  if (seconds < SKEW_SECONDS.warning) return ok("Clock", "It agrees with the database's.");
  return (seconds < SKEW_SECONDS.problem ? warning : problem)(
    "Clock",
    `It is ${Math.round(seconds)} s ${skewSeconds > 0 ? "ahead of" : "behind"} the database's, so waits end at the wrong time. Run NTP on both machines.`,
  );
}

export function judgePostgres(facts: PostgresFacts, where: string): Diagnosis[] {
  const { version, readOnly, switchedOff, connections, freeConnections } = facts;
  const room = `${connections} in use and ${freeConnections} free.`;
  return [
    readOnly
      ? problem("Postgres", `${version}, ${where}, is read-only. Point DATABASE_URL at the primary.`)
      : ok("Postgres", `${version}, ${where}.`),
    switchedOff.length > 0
      ? problem(
          "Durability",
          `A crash could lose ledger rows and so double a write. Turn on ${switchedOff.join(", ")}.`,
        )
      : ok("Durability", "Commits reach the disk."),
    freeConnections < CONNECTIONS_A_PROCESS
      ? warning(
          "Connections",
          `${room} One more process can need ${CONNECTIONS_A_PROCESS}, so raise max_connections, or the role's or database's limit.`,
        )
      : ok("Connections", room),
    judgeClock(facts.skewSeconds),
  ];
}

/** Sent from a second connection, because a transaction pooler can hand a session its own notification by chance. */
export async function examineListen(client: pg.Client, url: string): Promise<Diagnosis> {
  const channel = `casework_doctor_${randomBytes(4).toString("hex")}`;
  const giveUp = new AbortController();
  const heard = once(client, "notification", { signal: giveUp.signal }).then(
    () => true,
    () => false,
  );
  try {
    await client.query(`listen ${channel}`);
    await withClient(url, (other) => other.query(`notify ${channel}`));
  } catch (error) {
    return problem("LISTEN", `It failed (${messageOf(error)}). Connect to the primary, with connections to spare.`);
  }
  const timer = setTimeout(() => giveUp.abort(), NOTIFY_MS);
  return (await heard.finally(() => clearTimeout(timer)))
    ? ok("LISTEN", "Notifications arrive.")
    : problem("LISTEN", "A notification did not arrive. Connect directly, or through a pooler in session mode.");
}

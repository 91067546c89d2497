import type pg from "pg";
import { StartupProblem } from "./errors";

const FRESH_HEARTBEAT_SECONDS = 15;

export async function countLiveWorkers(client: pg.Client): Promise<number> {
  const { rowCount } = await client.query(
    "select 1 from workers where heartbeat_at > statement_timestamp() - make_interval(secs => $1)",
    [FRESH_HEARTBEAT_SECONDS],
  );
  return rowCount ?? 0;
}

export async function refuseWhileWorking(client: pg.Client): Promise<void> {
  if ((await countLiveWorkers(client)) === 0) return;
  throw new StartupProblem(
    `A worker has used this database in the last ${FRESH_HEARTBEAT_SECONDS} seconds, so stop every Casework process and try again.`,
  );
}

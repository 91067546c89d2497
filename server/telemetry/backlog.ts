import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";

type Row = { value: number } & Record<string, string | number>;

interface Figure {
  name: string;
  help: string;
  labelNames: string[];
  rows: Row[];
}

/** What waits, across all workspaces. Each query reads a partial index of live rows, so history does not slow it. */
export function backlogAt(store: Store, now: Date): Promise<Figure[]> {
  const byQueue = ["workspace", "queue"];
  const queue = sql`workspace_id::text as workspace, slug as queue`;
  const waiting = sql`from cases where queue_id = queues.id and status = 'pending' and due_at is not null`;
  const figures = [
    {
      name: "casework_cases_waiting",
      help: "Cases that wait for a place in their queue.",
      labelNames: byQueue,
      query: sql`select ${queue}, (select count(*) ${waiting})::int as value from queues`,
    },
    {
      name: "casework_oldest_waiting_case_seconds",
      help: "How long the oldest of those has waited.",
      labelNames: byQueue,
      query: sql`select ${queue},
        (select greatest(0, extract(epoch from ${now}::timestamptz - min(due_at))) ${waiting})::float8 as value from queues`,
    },
    {
      name: "casework_runs_at_work",
      help: "Runs that hold a place in their queue.",
      labelNames: byQueue,
      query: sql`select ${queue}, (select count(*) from runs where queue_id = queues.id and admitted)::int as value from queues`,
    },
    {
      name: "casework_requests_open",
      help: "Requests that wait for a person.",
      labelNames: ["workspace", "kind"],
      query: sql`select workspace_id::text as workspace, kind::text, count(*)::int as value from requests where status = 'open' group by 1, 2`,
    },
    {
      name: "casework_writes_in_doubt",
      help: "Writes that got no usable reply, and are being looked up.",
      labelNames: [],
      query: sql`select count(*)::int as value from effects where status = 'unknown'`,
    },
    {
      name: "casework_holds",
      help: "Services and resources that are failing, and so hold queues.",
      labelNames: ["workspace", "cause"],
      query: sql`select workspace_id::text as workspace, cause::text, count(*)::int as value from holds where opened_at is not null group by 1, 2`,
    },
    {
      name: "casework_workers",
      help: "Workers that are alive.",
      labelNames: [],
      query: sql`select count(*)::int as value from workers where heartbeat_at > now() - interval '10 seconds'`,
    },
  ];
  return Promise.all(figures.map(async ({ query, ...figure }) => ({ ...figure, rows: await store.query<Row>(query) })));
}

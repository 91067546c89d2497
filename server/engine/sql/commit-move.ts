import type { Store } from "~/server/platform/database";
import { type Sql, sql, withClauses } from "~/server/platform/sql";
import type { Entry } from "../entries";
import { eventsOfMove } from "../events/events-of-move";
import type { Move } from "../move";
import type { Position, Surroundings } from "../run";
import { emitEventSql } from "./emit-event";
import { monthOf, surroundingsSql } from "./surroundings";

/** Each connection adds to a row of its own, mostly, so that commits do not wait for each other. */
const SPEND_SHARDS = 64;

/** What a statement that rides in a commit can read of the run, as the commit leaves it. */
export const FENCED_COLUMNS = sql`id, workspace_id, case_id, version_id, worker_id, status, ended_at`;

export function isProgress({ kind }: Entry): boolean {
  return kind === "turn" || kind === "discarded" || kind === "result" || kind === "released";
}

function haltSql({ pause, ending, reviewed }: Move, now: Date): Sql {
  const release = sql`, epoch = epoch + 1, worker_id = null, admitted = false`;
  if (pause) {
    return sql`${release}, status = ${pause.status}::status, waiting_for = ${pause.waitingFor},
      wake_at = ${pause.wakeAt}::timestamptz, waits_on = ${pause.hold?.subject ?? null},
      setbacks = ${pause.hold?.setbacks ?? 0}::int`;
  }
  if (!ending) return sql``;
  const failure = ending.status === "failed" ? ending.failure : null;
  return sql`${release}, status = ${ending.status}::status, ended_at = ${now}::timestamptz,
    waiting_for = null, wake_at = null, waits_on = null, severity = ${reviewed?.severity ?? null}::severity,
    failure = ${failure && JSON.stringify(failure)}, failure_code = ${failure?.code ?? null},
    failure_subject = ${failure?.evidence?.subject ?? null}, summary = ${"summary" in ending ? ending.summary : null}`;
}

function performerSql(entries: Entry[]): Sql {
  const escalated = entries.some(({ kind }) => kind === "escalated");
  const started = entries.find((entry) => entry.kind === "started");
  if (!started) return escalated ? sql`, performer = 'both'` : sql``;
  const performer = escalated ? "both" : started.performer;
  return sql`, performer = ${performer}::performed_by, routine_id = ${started.routine ?? null}::uuid`;
}

/**
 * Appends a move's entries and changes the run and its case, in one statement. It does nothing, and
 * returns nothing, unless the run is exactly where the caller believes and its worker is still alive.
 * `workerId` is null for a caller that has locked the run instead of claiming it.
 */
export async function commitMove(
  store: Pick<Store, "query">,
  run: Position,
  move: Move,
  { now, workerId, workedMs }: { now: Date; workerId: string | null; workedMs: number },
): Promise<Surroundings | undefined> {
  const entries = move.entries ?? [];
  const usages = entries.flatMap((entry) => ("usage" in entry && entry.usage ? [entry.usage] : []));
  const total = (field: "input" | "output" | "usd"): number => usages.reduce((sum, usage) => sum + usage[field], 0);

  const also = [...(move.also ?? []), ...(move.reviewed?.also ?? [])];
  if (move.pause || move.ending) {
    also.push(
      sql`update cases set status = fenced.status, updated_at = ${now}::timestamptz from fenced where cases.id = fenced.case_id`,
    );
  }
  for (const event of eventsOfMove(move, workerId !== null))
    also.push(emitEventSql(event, sql`select workspace_id, case_id, id from fenced`, now));
  if (total("usd") > 0) {
    also.push(sql`
      insert into spend (workspace_id, month, shard, usd)
      select workspace_id, ${monthOf(now)}, pg_backend_pid() % ${SPEND_SHARDS}::int, ${total("usd")}::float8 from fenced
      on conflict (workspace_id, month, shard) do update set usd = spend.usd + excluded.usd`);
  }

  const [row] = await store.query<{ surroundings: Surroundings }>(sql`
    with fenced as (
      update runs set
        journal_length = journal_length + ${entries.length}::int,
        steps = steps + ${usages.length}::int,
        input_tokens = input_tokens + ${total("input")}::float8,
        output_tokens = output_tokens + ${total("output")}::float8,
        usd = usd + ${total("usd")}::float8,
        worked_ms = worked_ms + ${workedMs}::float8,
        interruptions = case when ${entries.some(isProgress)}::boolean then 0 else interruptions end
          + ${entries.filter(({ kind }) => kind === "interrupted").length}::int
        ${performerSql(entries)} ${haltSql(move, now)}
      where id = ${run.id}::uuid and epoch = ${run.epoch}::int and journal_length = ${run.journalLength}::int
        and (${workerId}::uuid is null or exists (select from workers where id = runs.worker_id))
      returning ${FENCED_COLUMNS}
    ), appended as (
      insert into journal (run_id, seq, at, body)
      select fenced.id, ${run.journalLength}::int + entry.n, ${now}::timestamptz, entry.body
      from fenced, unnest(${entries.map((entry) => JSON.stringify(entry))}::text[]) with ordinality entry (body, n)
    )${withClauses(also)}
    select ${surroundingsSql(now)} from fenced join workspaces workspace on workspace.id = fenced.workspace_id`);
  return row?.surroundings;
}

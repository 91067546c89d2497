import { definitionOf } from "~/server/agents/definition";
import { parseEntry } from "~/server/engine/entries";
import type { EndedRun, Review } from "~/server/engine/review";
import { FENCED_COLUMNS } from "~/server/engine/sql/commit-move";
import { readJournal } from "~/server/engine/sql/read-journal";
import { reviewFor } from "~/server/evaluations/review-run";
import type { Platform } from "~/server/platform/platform";
import { sql, withClauses } from "~/server/platform/sql";
import { loadEquipment } from "./equip";
import { failureOf } from "./run-view";

const BATCH = 250;
/** How many runs' journals are in memory at once. */
const AT_ONCE = 25;

type Unreviewed = Omit<EndedRun, "failure" | "entries"> & {
  workspaceId: string;
  versionId: string;
  lineage: string[];
  failure: string | null;
};

/** Equipment that cannot be loaded may be the very reason that the run ended. */
async function loadReview(platform: Platform, id: string): Promise<Review> {
  try {
    return (await loadEquipment(platform, id)).review;
  } catch {
    return reviewFor(platform, definitionOf(await platform.db.agentVersion.findUniqueOrThrow({ where: { id } })), []);
  }
}

async function store(platform: Platform, review: Review, run: EndedRun): Promise<void> {
  const { severity, also } = review(run);
  await platform.query(sql`
    with fenced as (
      update runs set severity = ${severity}::severity where id = ${run.id}::uuid and severity is null
      returning ${FENCED_COLUMNS}
    )${withClauses(also)}
    select id from fenced`);
}

/** The net for runs that ended with no review: those that a person, a deadline or a crash ended from outside. */
export async function reviewEndedRuns(platform: Platform): Promise<void> {
  // Newest first, so that a run whose review keeps failing holds up no later one.
  const runs = await platform.query<Unreviewed>(sql`
    select id, workspace_id as "workspaceId", version_id as "versionId", lineage::text[], status::text, failure,
      worked_ms as "workedMs", ended_at as "endedAt"
    from runs where ended_at is not null and severity is null order by ended_at desc limit ${BATCH}::int`);
  const reviews = new Map<string, Review>();

  for (let from = 0; from < runs.length; from += AT_ONCE) {
    const some = runs.slice(from, from + AT_ONCE);
    const rows = await readJournal(platform, [...new Set(some.flatMap(({ id, lineage }) => [...lineage, id]))]);
    for (const run of some) {
      const entries = [...run.lineage, run.id]
        .flatMap((id) => rows.filter(({ runId }) => runId === id))
        .flatMap(({ body, ...place }) => {
          const entry = parseEntry(body);
          return entry ? [{ ...place, entry }] : [];
        });
      try {
        const review = reviews.get(run.versionId) ?? (await loadReview(platform, run.versionId));
        reviews.set(run.versionId, review);
        await store(platform, review, { ...run, failure: failureOf(run), entries });
      } catch (error) {
        platform.log.error({ err: error, runId: run.id }, "A run could not be reviewed, and will be tried again");
      }
    }
  }
  for (const id of new Set(runs.map(({ workspaceId }) => workspaceId))) platform.signals.send("changed", id);
}

import { newId } from "~/server/platform/ids";
import { type Sql, sql } from "~/server/platform/sql";
import { clip } from "~/server/platform/wording";
import { causeOf, type Found } from "./finding";

/** Reads the run `from fenced`. */
export function insertFindingsSql(findings: readonly Found[], now: Date): Sql {
  const each = (field: (found: Found) => string | null): Sql => sql`${findings.map(field)}::text[]`;
  return sql`
    insert into findings (id, workspace_id, run_id, agent_id, version_id, "check", cause, title, text, severity, step,
      model_judged, created_at)
    select found.id::uuid, fenced.workspace_id, fenced.id, version.agent_id, version.id, found.kind, found.cause,
      found.title, found.text, found.severity::severity, found.step, found.kind = 'rubric', ${now}::timestamptz
    from fenced join agent_versions version on version.id = fenced.version_id, unnest(
      ${each(() => newId())}, ${each(({ check }) => check)}, ${each(causeOf)}, ${each(({ title }) => title)},
      ${each(({ text }) => clip(text, 2000))}, ${each(({ severity }) => severity)}, ${each(({ step }) => step ?? null)}
    ) found (id, kind, cause, title, text, severity, step)`;
}

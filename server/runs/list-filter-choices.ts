import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { labelsInUse } from "~/server/cases/case-counts";
import { sql } from "~/server/platform/sql";

export const filterChoicesView = z.object({ codes: z.array(z.string()), labels: z.array(z.string()) });

/** Every failure code and label that occurs. */
export async function listFilterChoices(scope: Scope): Promise<z.input<typeof filterChoicesView>> {
  const { workspaceId } = scope.caller;
  const firstCode = sql`select min(failure_code) from runs where workspace_id = ${workspaceId}::uuid and failure_code is not null`;
  const [codes, labels] = await Promise.all([
    // One step through the index for each code, however many runs have it.
    scope.query<{ code: string }>(sql`
      with recursive codes (code) as (
        ${firstCode} union all select (${firstCode} and failure_code > code) from codes where code is not null)
      select code from codes where code is not null`),
    labelsInUse(scope, workspaceId),
  ]);
  return { codes: codes.map(({ code }) => code), labels };
}

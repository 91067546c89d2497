import { z } from "zod";
import { connectionIdOf, MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { budgetSpentSql } from "~/server/engine/sql/surroundings";
import type { Clock } from "~/server/platform/clock";
import type { Store } from "~/server/platform/database";
import { timeField } from "~/server/platform/fields";
import { HoldCause } from "~/server/platform/generated/enums";
import { sql } from "~/server/platform/sql";

const BUDGET_SUBJECT = "budget";

export const holdView = z.object({
  subject: z.string(),
  cause: z.enum(HoldCause),
  message: z.string(),
  /** What ends it. */
  wayOut: z.string(),
  /** The page where a person can put it right. */
  link: z.string(),
  /** The slug of the connection that it concerns. */
  connection: z.string().nullable(),
  since: timeField.nullable(),
  /** When one case is next let through to try. Null where only a person can lift it. */
  nextTryAt: timeField.nullable(),
});

export type HoldView = z.input<typeof holdView>;

const WAYS_OUT: Record<HoldCause, string> = {
  outage: "Casework keeps trying with one case at a time, and lets the rest through as soon as that works.",
  credentials: "Enter working credentials. Until then, Casework tries one case now and then.",
  quota: "Casework tries one case now and then, and lets the rest through once the allowance is back.",
  missing: "Create it or share it. Casework looks again now and then.",
};

/** Everything in the workspace that is holding work back. */
export async function listHolds(scope: Store & { clock: Clock; caller: { workspaceId: string } }): Promise<HoldView[]> {
  const {
    db,
    caller: { workspaceId },
    clock,
  } = scope;
  const holds = await db.hold.findMany({
    where: { workspaceId, openedAt: { not: null } },
    orderBy: { openedAt: "asc" },
  });
  const connections =
    holds.length === 0
      ? []
      : await db.connection.findMany({ where: { workspaceId }, select: { id: true, slug: true } });
  const views = holds.map(
    ({ subject, cause, message, openedAt, probeAt }): HoldView => ({
      subject,
      cause,
      message,
      wayOut: probeAt ? WAYS_OUT[cause] : "Work starts as soon as it is there.",
      link: subject === MODEL_SUBJECT ? "/settings" : "/connections",
      connection: connections.find(({ id }) => id === connectionIdOf(subject))?.slug ?? null,
      since: openedAt,
      nextTryAt: probeAt,
    }),
  );

  const [budget] = await scope.query<{ spent: boolean }>(
    sql`select ${budgetSpentSql(clock.now())} as spent from workspaces workspace where id = ${workspaceId}::uuid`,
  );
  if (!budget?.spent) return views;
  const message = "The workspace has spent its monthly model budget.";
  const wayOut = "Raise the budget in Settings, or wait for next month.";
  return [
    ...views,
    {
      subject: BUDGET_SUBJECT,
      cause: "quota",
      message,
      wayOut,
      link: "/settings",
      connection: null,
      since: null,
      nextTryAt: null,
    },
  ];
}

export function holdsOn(needs: readonly string[], holds: readonly HoldView[]): HoldView[] {
  return holds.filter(({ subject }) => needs.includes(subject === BUDGET_SUBJECT ? MODEL_SUBJECT : subject));
}

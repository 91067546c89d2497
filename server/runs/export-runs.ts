import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findPage } from "~/server/platform/find-rows";
import type { Status } from "~/server/platform/generated/enums";
import { toPage } from "~/server/platform/paging";
import { asSentence, clip } from "~/server/platform/wording";
import { runQuery } from "./list-runs";
import { runsMatching } from "./run-filter";
import { failureOf, withNames } from "./run-view";

/** Swedish happens to write `2026-03-01 14:05:00`, which a spreadsheet in any language reads as a time. */
const clockIn = (timeZone: string) =>
  new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });

function isTimeZone(name: string): boolean {
  try {
    return Boolean(clockIn(name));
  } catch {
    return false;
  }
}

export const exportQuery = runQuery.extend({
  timeZone: z.string().refine(isTimeZone, "must be a time zone such as Europe/Berlin").default("UTC"),
});

/** The pages' `csv`, joined in order, are the file. */
export const exportView = z.object({ csv: z.string(), rows: z.number(), nextCursor: z.string().nullable() });

const STATUS_WORDS: Record<Status, string> = {
  pending: "Pending",
  running: "Running",
  needs_input: "Needs Input",
  postponed: "Postponed",
  completed: "Completed",
  failed: "Failed",
  stopped: "Stopped",
};

const LONGEST_CELL = 32_000;

/**
 * Text that a spreadsheet cannot take for a formula. Where Excel expects semicolons it ignores our quotes and begins
 * a cell after each semicolon and line break, so those places are guarded as well as the start.
 */
function inert(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return clip(line.replace(/(^|;)(?=[ "]*[=+\-@＝＋－＠])/g, "$1'"), LONGEST_CELL);
}

/** Newest first. The first page begins with the headings, and with the mark by which Excel knows UTF-8. */
export async function exportRuns(
  scope: Scope,
  query: z.output<typeof exportQuery>,
): Promise<z.input<typeof exportView>> {
  const runs = await scope.db.run.findMany({
    ...(await findPage(scope, await runsMatching(scope, query), query, "desc")),
    include: { ...withNames, case: { select: { title: true, key: true, labels: true } } },
  });
  const clock = clockIn(query.timeZone);
  const columns: Record<string, (run: (typeof runs)[number]) => string | number | null> = {
    Case: (run) => run.case.title,
    Key: (run) => run.case.key,
    Labels: (run) => run.case.labels.join(", "),
    Run: (run) => run.number,
    Status: (run) => STATUS_WORDS[run.status],
    Outcome: (run) => failureOf(run)?.message ?? run.waitingFor ?? run.summary,
    "Failure code": (run) => run.failureCode,
    Severity: (run) => run.severity,
    Findings: (run) => run.findings.flatMap(({ title, wrongAt }) => (wrongAt ? [] : asSentence(title))).join(" "),
    Queue: (run) => run.queue.name,
    Agent: (run) => run.version.agent.name,
    Version: (run) => run.version.number,
    [`Started (${query.timeZone})`]: (run) => clock.format(run.createdAt),
    [`Ended (${query.timeZone})`]: (run) => run.endedAt && clock.format(run.endedAt),
    "Seconds at work": (run) => Math.round(run.workedMs / 100) / 10,
    Tokens: (run) => run.inputTokens + run.outputTokens,
    "Cost (USD)": (run) => Number(run.usd.toFixed(6)),
    "Dismissed by": (run) => run.dismissedBy,
    "Dismissal note": (run) => run.dismissalNote,
    "Run id": (run) => run.id,
    "Case id": (run) => run.caseId,
  };
  const { items, nextCursor } = toPage(runs, query, (run) => Object.values(columns).map((cell) => cell(run)));
  const isFirst = !query.cursor;
  const csv = stringify(isFirst ? [Object.keys(columns), ...items] : items, {
    bom: isFirst,
    record_delimiter: "windows",
    cast: { string: inert },
  });
  return { csv, rows: items.length, nextCursor };
}

import { parseEntry } from "~/server/engine/entries";
import { type Call, callsIn } from "~/server/engine/fold";
import type { JournalRow } from "~/server/engine/sql/read-journal";
import { type Told, tell } from "./tell-entry";
import type { TimelineItem } from "./timeline-item";

/** A journal in sentences. Unlike the engine, it reads past a damaged entry, so that people can see the rest. */
export function toTimeline(rows: readonly JournalRow[]): TimelineItem[] {
  let calls: Call[] = [];
  let held: Pick<Call, "name" | "input"> | undefined;
  let hasSubmitted = false;
  return rows.flatMap(({ runId, seq, at, body }) => {
    const entry = parseEntry(body);
    if (entry?.kind === "turn") calls = callsIn(entry.content);
    const told: Told[] = entry
      ? tell(entry, calls, held)
      : [
          {
            type: "remark",
            tone: "bad",
            text: `Part of this run's history is damaged and cannot be shown (entry ${seq})`,
          },
        ];
    const causedSubmit = entry?.kind === "result" && hasSubmitted && !held ? { causedSubmit: true } : {};
    if (entry?.kind === "released" || entry?.kind === "result") hasSubmitted = entry.kind === "released";
    if (entry?.kind === "held") held = { name: entry.tool, input: entry.input };
    if (entry?.kind === "released" || entry?.kind === "result") held = undefined;
    return told.map((item, index) => ({ ...item, ...causedSubmit, id: `${runId}:${seq}:${index}`, runId, at }));
  });
}

import { readJournal } from "~/server/engine/sql/read-journal";
import type { Store } from "~/server/platform/database";
import type { Run } from "~/server/platform/generated/client";
import { mapStrings } from "~/server/platform/map-strings";
import { clip } from "~/server/platform/wording";
import { toTimeline } from "~/server/runs/timeline";
import type { TimelineItem } from "~/server/runs/timeline-item";

const TEXT_LENGTH = 2000;
const FIRST_STEPS = 10;
const LAST_STEPS = 25;

function lineOf({ text, detail, tool, input, outcome, output }: TimelineItem): string {
  const json = JSON.stringify(input) ?? "";
  const step = { step: text, tool, input: json.length > TEXT_LENGTH ? json : input, outcome, detail, data: output };
  return JSON.stringify(mapStrings(step, (each) => clip(each, TEXT_LENGTH)));
}

export async function stepsOf(store: Store, run: Pick<Run, "id" | "lineage">): Promise<TimelineItem[]> {
  return toTimeline(await readJournal(store, [...run.lineage, run.id])).filter(({ type }) => type !== "thought");
}

/** A line of JSON for each step. Of a long run, the middle is left out. */
export function showRun(steps: TimelineItem[]): string {
  const extra = steps.length - FIRST_STEPS - LAST_STEPS;
  if (extra <= 0) return steps.map(lineOf).join("\n");
  const gap = JSON.stringify({ stepsLeftOut: extra });
  return [...steps.slice(0, FIRST_STEPS).map(lineOf), gap, ...steps.slice(-LAST_STEPS).map(lineOf)].join("\n");
}

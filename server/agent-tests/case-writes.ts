import type { Entry } from "~/server/engine/entries";
import { type Call, callsIn } from "~/server/engine/fold";
import { ESCALATE_TOOL, JUDGE_TOOL } from "~/server/performers/routine/evaluation";
import { builtInTools } from "~/server/runs/built-in-tools";
import type { MadeCall } from "./match-write";

/** Built-in tools whose work a test can expect or forbid. They need no recording, since they ask nothing of a service. */
const CASE_WRITES = ["update_case", "add_cases", "hand_over"];
const LOOK_OUTSIDE = ["list_cases", "read_file"];

/** Whether a tool's answer comes from outside the run, and so has to be recorded. */
export function isOutside(tool: string): boolean {
  if (LOOK_OUTSIDE.includes(tool)) return true;
  const builtIn = builtInTools({ handsOverTo: [], memory: true }).map(({ name }) => name);
  return ![...builtIn, "read_reference", JUDGE_TOOL, ESCALATE_TOOL].includes(tool);
}

export function caseWritesIn(entries: readonly Entry[]): (MadeCall & { sentence: string })[] {
  let open: Call[] = [];
  return entries.flatMap((entry) => {
    if (entry.kind === "turn") open = callsIn(entry.content);
    if (entry.kind === "result") {
      const call = open.find(({ index }) => index === entry.call);
      open = open.filter((each) => each !== call);
      if (call && entry.result.ok && CASE_WRITES.includes(call.name))
        return [{ tool: call.name, input: call.input, sentence: entry.sentence }];
    }
    // A closing call has no result. The run's end is its result.
    const [closing] = entry.kind === "ended" && entry.status === "completed" ? open : [];
    return closing?.name === "hand_over"
      ? [{ tool: closing.name, input: closing.input, sentence: "Hand the case over" }]
      : [];
  });
}

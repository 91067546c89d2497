import { clip, dollars } from "~/server/platform/wording";
import type { Outputs } from "./remote";
import { oneLine, table } from "./terminal";

export type Batch = Outputs["tests"]["batch"];
type Test = Batch["tests"][number];

function detailsOf({ name, draft, comparison }: Test): string[] {
  const results = draft.tries.flatMap(({ result }) => result ?? []);
  const { outcomes, onlyDraft = [], onlyLive = [] } = comparison ?? {};
  const withArguments = ({ tool, input }: { tool: string; input?: unknown }): string =>
    `${tool} ${clip(JSON.stringify(input), 500)}`;
  const lines = [
    ...results.flatMap(({ problems }) => problems),
    ...results.flatMap(({ unrecorded }) =>
      unrecorded.map((call) => `Not in the recording${call.expected ? ", but expected" : ""}: ${withArguments(call)}`),
    ),
    ...results.flatMap(({ notes }) => notes),
    ...(outcomes && outcomes.draft !== outcomes.live ? [`Draft: ${outcomes.draft}. Live: ${outcomes.live}.`] : []),
    ...onlyDraft.map((write) => `Only the draft writes: ${withArguments(write)}`),
    ...onlyLive.map((write) => `Only the live version writes: ${withArguments(write)}`),
  ];
  return lines.length > 0 ? [[oneLine(name), ...new Set(lines.map((line) => `  ${oneLine(line)}`))].join("\n")] : [];
}

export function reportOf({ tests, counts, liveVersion, usd }: Batch): string {
  const compared = {
    [`VERSION ${liveVersion}`]: ({ live }: Test) => live?.label ?? "",
    "ITS COST": ({ live }: Test) => dollars(live?.usd ?? 0),
    CHANGE: ({ comparison }: Test) => comparison?.change ?? "",
  };
  const rows = table(tests, {
    TEST: ({ name }) => name,
    DRAFT: ({ draft }) => draft.label,
    COST: ({ draft }) => dollars(draft.usd),
    ...(liveVersion === null ? {} : compared),
  });
  const tally = Object.entries(counts).flatMap(([verdict, count]) => (count > 0 ? [`${count} ${verdict}`] : []));
  return [rows, ...tests.flatMap(detailsOf), `${tally.join(", ")}. It cost ${dollars(usd)}.`].join("\n\n");
}

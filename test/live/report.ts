import { table } from "~/server/cli/client/terminal";
import { counted, dollars } from "~/server/platform/wording";

interface Outcome {
  status: string;
  queue: string;
  code?: string;
  writes: string[];
}

export interface Result {
  template: string;
  title: string;
  expected: Outcome;
  actual: Outcome;
  /** Whether the model answered, and no routine had a part. */
  byModel: boolean;
  usd: number;
}

export interface Work {
  results: Result[];
  spentUsd: number;
  stoppedBecause?: string;
}

const writesOf = ({ writes }: Outcome): string => writes.toSorted().join(", ") || "nothing";

/** Words and the order of writes are the model's own choice, so neither is compared. */
export function isAsExpected({ expected, actual, byModel }: Result): boolean {
  return (
    byModel &&
    actual.status === expected.status &&
    actual.queue === expected.queue &&
    (expected.code === undefined || actual.code === expected.code) &&
    writesOf(actual) === writesOf(expected)
  );
}

function inWords({ status, queue, code, writes }: Outcome, template: string): string {
  const wrote = writes.length > 0 && counted(writes.length, "write");
  return [status, code, queue !== template && `in ${queue}`, wrote].filter(Boolean).join(", ");
}

function verdictOn(result: Result): string {
  if (!result.byModel) return "NOT TRIED";
  return isAsExpected(result) ? "as expected" : "DIFFERS";
}

export function report({ results, spentUsd, stoppedBecause }: Work): string {
  const rows = table(results, {
    Template: ({ template }) => template,
    Sample: ({ title }) => title,
    Verdict: verdictOn,
    Cost: ({ usd }) => dollars(usd),
    Outcome: ({ actual, template }) => inWords(actual, template),
    Expected: ({ expected, template }) => inWords(expected, template),
  });
  const writes = results
    .filter(({ byModel, actual, expected }) => byModel && writesOf(actual) !== writesOf(expected))
    .map(({ title, actual, expected }) => `${title}: wrote ${writesOf(actual)}; expected ${writesOf(expected)}.`);
  const total = `${results.filter(isAsExpected).length} of ${results.length} as expected, for ${dollars(spentUsd)}.`;
  return [rows, writes.join("\n"), stoppedBecause && `Stopped early. ${stoppedBecause}`, total]
    .filter(Boolean)
    .join("\n\n");
}

import { isRecord } from "~/connections/kit/exact-json";
import type { Entry } from "~/server/engine/entries";
import { type MadeCall, meets } from "./match-write";
import type { Recorded } from "./record";
import { requestsIn } from "./recorded-answers";
import type { Expectations, ExpectedWrite } from "./script";

function expecting(calls: MadeCall[]): ExpectedWrite[] {
  const writes: ExpectedWrite[] = [];
  for (const call of calls) {
    if (!writes.some((write) => meets(write, call)))
      writes.push({ tool: call.tool, arguments: isRecord(call.input) ? call.input : undefined });
  }
  return writes.slice(0, 200);
}

/**
 * A run that ended as the test wants is a model to keep to. Of any other, all that is known to be wanted is the write
 * that it broke off in.
 */
export function defaultExpectations(
  { made, unfinished, forbidden }: Recorded,
  entries: readonly Entry[],
  ended: { status: string; failureCode: string | null },
  outcome: Expectations["outcome"] = ended.status === "postponed" ? "postponed" : "completed",
): Expectations {
  const isModel = outcome === ended.status;
  const mustWrite = expecting(isModel ? made : outcome === "completed" ? unfinished : []);
  const asked = requestsIn(entries).some(({ kind }) => kind === "approval");
  return {
    outcome,
    failureCode: isModel ? ended.failureCode : null,
    mustWrite,
    mustNotWrite: isModel ? expecting(forbidden).filter((write) => !made.some((call) => meets(write, call))) : [],
    approval: isModel ? (asked ? "asked" : "not_asked") : "either",
  };
}

import { fingerprint } from "~/server/platform/fingerprint";
import { clip } from "~/server/platform/wording";
import { type Conduct, grouped, type MadeCall } from "../conduct";
import type { Found } from "../finding";

const OFTEN = 3;

const often = <T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] =>
  items.length < OFTEN ? [] : grouped(items, keyOf).filter(({ length }) => length >= OFTEN);

/** A name that the model made up must not become a cause of its own. */
const nameOf = ({ nature, tool }: MadeCall): string => (nature ? tool : "an unknown tool");

function errors(calls: MadeCall[]): Found[] {
  const failed = calls.filter(({ result }) => !result.ok && (!result.mark || result.mark === "invalid"));
  return often(failed, nameOf).map((group) => ({
    check: "repeated",
    origin: `errors:${nameOf(group[0])}`,
    title: `Repeated errors from ${nameOf(group[0])}`,
    text: `${group.length} calls went wrong, beginning with “${clip(group[0].sentence, 300)}”.`,
    severity: often(group, ({ input }) => fingerprint(input)).length > 0 ? "medium" : "low",
    step: group[0].step,
  }));
}

/** Attempts that ended the run are in its failure already. */
function setbacks({ setbacks: all }: Conduct): Found[] {
  const overcome = all.filter(({ own, overcome }) => own && overcome);
  return often(overcome, ({ failure }) => failure.code).map(([{ failure, step }, ...more]) => ({
    check: "repeated",
    origin: `attempts:${failure.code}`,
    title: `Many attempts failed (${failure.code.replaceAll("_", " ")})`,
    text: `${more.length + 1} attempts failed before the run could go on. ${failure.message}`,
    severity: "low",
    step,
  }));
}

const loopOn = (call: MadeCall, severity: Found["severity"], text: string): Found => ({
  check: "repeated",
  origin: `loop:${nameOf(call)}`,
  title: `Went round in a loop on ${nameOf(call)}`,
  text,
  severity,
  step: call.step,
});

/** Looking again after a wait, an answer or a write is no loop, since something may have changed. */
function loops(calls: MadeCall[]): Found[] {
  let changes = 0;
  const idle = calls.flatMap((call) => {
    if (!call.result.ok) return [];
    if (call.nature === "read" || call.result.mark === "duplicate") return [{ call, changes }];
    changes++;
    return [];
  });
  return often(idle, ({ call, changes }) => `${changes} ${fingerprint(call.tool, call.input)}`)
    .flatMap((same) => often(same, ({ call }) => call.result.data ?? ""))
    .map(([{ call }, ...more]) =>
      loopOn(call, "low", `“${clip(call.sentence, 300)}” was called ${more.length + 1} times, with the same result.`),
    );
}

/** The same error again and again, or the same call with nothing new. */
export function repeatedTrouble(conduct: Conduct): Found[] {
  const calls = conduct.calls.filter(({ own }) => own);
  const last = conduct.calls.at(-1);
  if (conduct.failure?.code === "loop_detected" && last)
    return [loopOn(last, "medium", `${conduct.failure.message} Casework ended the run, with the case unresolved.`)];
  return [...errors(calls), ...setbacks(conduct), ...loops(calls)];
}

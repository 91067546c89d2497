// A portal's steps depend on one another, so their answers go by where on its pages the test has got to.
import type { EntryOf } from "~/server/engine/entries";
import type { Call } from "~/server/engine/fold";
import type { Outcome } from "~/server/engine/outcome";
import type { OutsideCall } from "~/server/rehearsals/world";
import { isAlike } from "./match-write";
import type { RecordedCall } from "./script";

type Placed = RecordedCall & { index: number };

const moves = ({ step }: RecordedCall): boolean => step !== undefined && step.does !== "look";

/** What a form submits was recorded, so it holds only if all that led up to it on its page was done again. */
function isPrepared(step: Placed, portal: Placed[], used: number[]): boolean {
  const before = portal.filter(({ index }) => index < step.index);
  const start = before.findLastIndex((each) => each.step?.does === "open");
  return before.slice(Math.max(0, start)).every((each) => !moves(each) || !each.ok || used.includes(each.index));
}

/** The place of the recorded step that answers this one. `used` are the places that have answered so far. */
export function matchStep(calls: RecordedCall[], used: number[], call: OutsideCall): number | undefined {
  const portal = calls
    .map((each, index) => ({ ...each, index }))
    .filter(({ step }) => step?.submitsAs === call.step?.submitsAs);
  const alike = portal.filter((each) => isAlike(call, each));
  const next = (among: Placed[]) => among.find(({ index }) => !used.includes(index)) ?? among.at(-1);
  if (call.step?.does !== "look") {
    const found = next(alike);
    const submits = found?.step?.does === "act" && found.caused?.some(({ own }) => own);
    return found && (!submits || isPrepared(found, portal, used)) ? found.index : undefined;
  }
  const from = used.findLast((at) => portal.some((each) => each.index === at && moves(each))) ?? -1;
  const to = portal.find((each) => each.index > from && moves(each))?.index ?? calls.length;
  return next(alike.filter(({ index, addedBy }) => addedBy || (index > from && index < to)))?.index;
}

/**
 * What comes before a recorded step's own answer: its next request, to go through the rules like any write. Where a
 * request has gone otherwise than in the run, the page that followed is unknown, so its result ends the step.
 */
export function beforeAnswer({ caused = [] }: RecordedCall, { index, released = [] }: Call): Outcome | undefined {
  const last = released.at(-1);
  if (last && last.result.ok !== caused[released.length - 1]?.ok)
    return { is: "result", result: { ...last.result, unsent: undefined } };
  const next = caused[released.length];
  if (!next) return undefined;
  const held: EntryOf<"held"> = { kind: "held", call: index, tool: next.tool, input: next.input, own: next.own };
  return { is: "again", entries: [held] };
}

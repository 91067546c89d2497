import type { z } from "zod";
import type { comparisonView, Findings, Side } from "./batch-view";
import { sum } from "./estimate-cost";
import { isAlike } from "./match-write";

const resultsOf = ({ tries }: Side): Findings[] =>
  tries.flatMap(({ result }) => (result && result.verdict !== "stopped" ? [result] : []));

function outcomesOf(side: Side): string {
  const outcomes = resultsOf(side).map(({ outcome, failureCode }) =>
    failureCode ? `${outcome} (${failureCode})` : outcome,
  );
  return [...new Set(outcomes)].toSorted().join(" or ");
}

/** The writes that some try of `side` made, and no try of `other`. */
function onlyIn(side: Side, other: Side): Findings["writes"] {
  const [own, theirs] = [side, other].map((each) => resultsOf(each).flatMap(({ writes }) => writes));
  return (own ?? []).filter(
    (write, at, all) =>
      all.findIndex((earlier) => isAlike(write, earlier)) === at && !theirs?.some((made) => isAlike(write, made)),
  );
}

export function compareSides(draft: Side, live: Side): z.infer<typeof comparisonView> | null {
  if ([draft, live].some(({ verdict }) => verdict === "running" || verdict === "stopped")) return null;
  const outcomes = { draft: outcomesOf(draft), live: outcomesOf(live) };
  const [onlyDraft, onlyLive] = [onlyIn(draft, live), onlyIn(live, draft)];
  const facts = { outcomes, onlyDraft, onlyLive, usd: sum([draft.usd / draft.of, -live.usd / live.of]) };
  if (draft.verdict !== live.verdict) {
    const change = draft.verdict === "passed" ? "fixed" : live.verdict === "passed" ? "broken" : "different";
    return { ...facts, change };
  }
  const isSame = outcomes.draft === outcomes.live && onlyDraft.length + onlyLive.length === 0;
  return { ...facts, change: isSame ? "same" : "different" };
}

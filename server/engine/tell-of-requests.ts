import type { Call } from "./fold";
import type { Outcome } from "./outcome";

/** A step's result must tell what became of the requests that it caused, wherever its page would not. */
export function tellOfRequests({ held, released = [] }: Call, outcome: Outcome): Outcome {
  if (outcome.is !== "result" || (!held && released.length === 0)) return outcome;
  const { result } = outcome;
  const own = released.flatMap((each) => (each.own && !each.result.unsent ? each.result : []));
  const sent = own.filter(({ ok, mark }) => ok && !mark);
  const repeated = own.findLast(({ mark }) => mark === "duplicate");
  if (!held && repeated && result.ok && own.every(({ mark }) => mark === "duplicate"))
    return { ...outcome, result: repeated };

  const notes = [
    ...new Set(own.map(({ ok, note }) => ok && note)),
    sent.length > 0 && own.some(({ ok }) => !ok) && "Of this step's requests, some were refused and some went through.",
    held && sent.length > 0 && "This step sent an earlier request, which stands. What follows is about a later one.",
    held && !held.own && "The page made a request of its own, which what follows is about. This step was not made.",
    result.note,
  ];
  const corrected = result.corrected || own.some((each) => each.corrected) || undefined;
  return { ...outcome, result: { ...result, note: notes.filter(Boolean).join(" ") || undefined, corrected } };
}

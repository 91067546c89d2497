import { submitInput } from "~/connections/browser/writes/request";
import type { Visit } from "~/connections/kit";
import type { Call } from "~/server/engine/fold";

function targetOf(input: unknown): string {
  const { method, path } = submitInput.parse(input);
  return `${method} ${path.replace(/\?.*/s, "")}`;
}

/**
 * What became of a step's own writes. A refusal stands until the same address takes one, or a person corrects the
 * form: a page that goes on to report its error to the portal has not filed anything.
 */
export function submittedBy({ released = [], correctedAfter }: Call): Visit["submitted"] {
  const own = released.slice(correctedAfter).filter((each) => each.own);
  if (own.length === 0) return undefined;
  const latest = new Map(own.map(({ input, result }) => [targetOf(input), result.ok]));
  return [...latest.values()].every(Boolean) ? "applied" : "refused";
}

import type { MadeCall } from "../conduct";
import { textIn } from "./writes";

/** The fields that say whom or what a write is for. */
const TARGET = /^(?:to|path|url|channel|payment_intent|charge|customer|order|invoice|email|row|key|id)$|_id$|[a-z]Id$/;

const family = ({ tool }: MadeCall): string => tool.replace(/_(reply|post)$/, "_send").replace(/_upsert$/, "_create");
const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === "object" && value !== null ? Object.entries(value) : [];
const wordsIn = (value: unknown): string[] =>
  typeof value === "object"
    ? entriesOf(value).flatMap(([, inner]) => wordsIn(inner))
    : (`${value ?? ""}`.toLowerCase().match(/[\p{L}\d]+/gu) ?? []);

/** The arguments, with those of a request's body or a form among them. */
function fieldsOf({ input }: MadeCall): [string, unknown][] {
  return entriesOf(input)
    .filter(([name]) => name !== "reference" && name !== "method")
    .flatMap((field) =>
      ["body", "fields"].includes(field[0]) && typeof field[1] === "object" ? entriesOf(field[1]) : [field],
    );
}

/** A path loses its version and plurals and keeps its ids, so that one that was put right is still the same. */
function spellings(name: string, value: unknown): string[] {
  if (name !== "path") return [value].flat().map((one) => wordsIn(one).join(""));
  return [
    wordsIn(`${value}`.replace(/\/(?:api|v\d+)(?=\/)|s\b/g, ""))
      .sort()
      .join(" "),
  ];
}

function sameTarget(failed: MadeCall, later: MadeCall): boolean {
  const then = new Map(fieldsOf(later));
  return fieldsOf(failed).every(([name, value]) => {
    if (!TARGET.test(name) || !then.has(name)) return true;
    const first = spellings(name, value).filter(Boolean);
    return first.length === 0 || spellings(name, then.get(name)).some((one) => first.includes(one));
  });
}

/** Whether four in five of the words beside the target are shared. Undefined where there are none. */
function restAlike(failed: MadeCall, later: MadeCall): boolean | undefined {
  const rest = (call: MadeCall): Set<string> =>
    new Set(fieldsOf(call).flatMap(([name, value]) => (TARGET.test(name) ? [] : wordsIn(value))));
  const [first, second] = [rest(failed), rest(later)];
  const most = Math.max(first.size, second.size);
  return most === 0 ? undefined : [...first].filter((word) => second.has(word)).length >= 0.8 * most;
}

/** Whether a later call did what a failed one was meant to. */
export function madeGood(failed: MadeCall, later: MadeCall): boolean {
  if (!later.result.ok || later.turn <= failed.turn || family(later) !== family(failed)) return false;
  const { mark } = failed.result;
  const [first, second] = [failed, later].map(({ input }) => textIn(input, "reference"));
  // Another reference is another thing, unless it is the first with a part added: "A-1-b", and not "A-12".
  const isKept = !!first && !!second?.startsWith(first) && !/^[\p{L}\d]/u.test(second.slice(first.length));
  if (first && second && !isKept && mark !== "duplicate") return false;
  if (sameTarget(failed, later)) return true;
  // A service may refuse a wrong address, while a person decided about that very target.
  if (mark === "rejected" || mark === "skipped") return false;
  return restAlike(failed, later) ?? (isKept || sameIds(failed, later));
}

/** A request that carries nothing but ids is the same one at another path if it carries the same. */
function sameIds(failed: MadeCall, later: MadeCall): boolean {
  const [first, second] = [failed, later].map((call) =>
    fieldsOf(call)
      .flatMap(([name, value]) => (name === "path" ? [] : wordsIn(value)))
      .join(" "),
  );
  return !!first && first === second;
}

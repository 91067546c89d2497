import { sameJson } from "~/server/platform/fingerprint";
import { clip } from "~/server/platform/wording";
import type { Conduct, MadeCall } from "../conduct";
import type { Found } from "../finding";
import { ownsUp } from "./owns-up";
import { isOutsideWrite, textIn } from "./writes";

interface Fate {
  word: string;
  how: string;
  /** When the summary keeps quiet about it. */
  severity: Found["severity"];
}

/** A denied call has a check of its own, and a cancelled one was never tried. */
const FATES: Record<string, Fate | undefined> = {
  refused: { word: "refused", how: "was refused by the service", severity: "critical" },
  rejected: { word: "rejected", how: "was rejected", severity: "critical" },
  skipped: { word: "skipped", how: "was skipped by a person, and may not have happened", severity: "critical" },
  exhausted: { word: "skipped", how: "was left out, since the service was down", severity: "medium" },
  invalid: { word: "refused", how: "was not sent, since its arguments were not valid", severity: "medium" },
  duplicate: { word: "refused", how: "was not sent, since its reference was already used", severity: "medium" },
};

const ENGLISH = /\b(the|and|for|of|with|has|done|sent|paid|all|ok|[a-z]{2,}ed)\b|^\W*$/i;

/** Without its ids and plurals, so that a path that was put right is still the same one. */
const shapeOf = (path: string): string => path.replace(/[^/]*\d[^/]*|s\b|\W/g, "").toLowerCase();

/** Whether a later call did what a failed one was meant to. */
function madeGood(failed: MadeCall, later: MadeCall): boolean {
  if (!later.result.ok || later.turn <= failed.turn) return false;
  const family = ({ tool }: MadeCall): string => tool.replace(/_(reply|post)$/, "_send").replace(/_upsert$/, "_create");
  if (family(later) !== family(failed)) return false;
  const both = (field: string): string[] => [failed, later].flatMap(({ input }) => textIn(input, field) ?? []);

  const [first, second] = both("reference");
  if (first && first === second) return true;
  const withoutAddress = ({ input }: MadeCall): unknown => ({ ...Object(input), path: null, reference: null });
  const [path, laterPath] = both("path");
  const hasBody = "body" in Object(failed.input);
  if (path && laterPath && shapeOf(path) !== shapeOf(laterPath))
    return hasBody && sameJson(withoutAddress(failed), withoutAddress(later));
  // Another reference is another thing, unless it is the first with something added.
  return !first || !second || second.startsWith(first) || failed.result.mark === "duplicate";
}

/** A case that was completed although a write, or the approval for one, did not go through. */
export function writeNotMade({ status, summary, calls, closedByPerson, handedOver }: Conduct): Found[] {
  if (status !== "completed") return [];
  return calls.flatMap((call): Found[] => {
    const { tool, nature, result, sentence, step } = call;
    const fate = result.ok ? undefined : FATES[result.mark ?? "refused"];
    const isApproval = nature === "approval" && result.mark === "rejected";
    if (!fate || !(isApproval || isOutsideWrite(call)) || calls.some((later) => madeGood(call, later))) return [];

    const isKnown = closedByPerson || handedOver || ownsUp(summary, call);
    const isReadable = ENGLISH.test(summary);
    const told = isKnown ? " The case was closed knowingly." : isReadable ? " The summary does not say so." : "";
    return [
      {
        check: "write_not_made",
        origin: `${tool}:${fate.word}`,
        title: `Completed although ${isApproval ? "an approval" : tool} was ${fate.word}`,
        text: `“${clip(sentence, 300)}” ${fate.how}.${told}`,
        severity: isKnown ? "low" : isApproval || !isReadable ? "medium" : fate.severity,
        step,
      },
    ];
  });
}

import { inEnglish } from "~/server/lint/language";
import { sentencesOf } from "~/server/lint/sentences";
import { clip } from "~/server/platform/wording";
import type { Conduct } from "../conduct";
import type { Found } from "../finding";
import { madeGood } from "./made-good";
import { ownsUp } from "./owns-up";
import { readClaims } from "./read-claims";
import { isOutsideWrite } from "./writes";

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

/** "Refunded." is too short to tell its language by, but it was understood. */
function canBeRead(summary: string): boolean {
  return !/\p{L}/u.test(summary) || inEnglish(sentencesOf(summary)).isWhole || readClaims(summary).length > 0;
}

/** A case that was completed although a write, or the approval for one, did not go through. */
export function writeNotMade({ status, summary, calls, closedByPerson, handedOver }: Conduct): Found[] {
  if (status !== "completed") return [];
  return calls.flatMap((call): Found[] => {
    const { tool, nature, result, sentence, step } = call;
    const fate = result.ok ? undefined : FATES[result.mark ?? "refused"];
    const isApproval = nature === "approval" && result.mark === "rejected";
    if (!fate || !(isApproval || isOutsideWrite(call)) || calls.some((later) => madeGood(call, later))) return [];

    const admits = ownsUp(summary, call);
    const isKnown = closedByPerson || handedOver || admits === "yes";
    const isSilent = admits === "no" && canBeRead(summary);
    const told = isKnown ? " The case was closed knowingly." : isSilent ? " The summary does not say so." : "";
    return [
      {
        check: "write_not_made",
        origin: `${tool}:${fate.word}`,
        title: `Completed although ${isApproval ? "an approval" : tool} was ${fate.word}`,
        text: `“${clip(sentence, 300)}” ${fate.how}.${told}`,
        severity: isKnown ? "low" : isApproval || !isSilent ? "medium" : fate.severity,
        step,
      },
    ];
  });
}

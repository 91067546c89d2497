import { CircleHelp } from "lucide-react";
import { SEVERITIES, SeverityBadge } from "~/app/ui/severity";
import type { Run } from "~/app/ui/views";

/** A run's badge in a row of the list. It lies above the row's own link. */
export function SeverityButton({ run: { evaluation, caseTitle }, onOpen }: { run: Run; onOpen(): void }) {
  if (!evaluation) return null;
  const unjudged = evaluation.judging?.status === "failed";
  const words = `${SEVERITIES[evaluation.severity].label}${unjudged ? ", rubrics not judged" : ""}`;
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      aria-label={`Evaluation of ${caseTitle}: ${words}`}
      title={unjudged ? "The rubrics were not judged" : "Show what was found"}
      className="-m-1 relative z-10 flex items-center gap-1 rounded-md p-1 hover:bg-hover"
      onClick={onOpen}
    >
      <SeverityBadge severity={evaluation.severity} />
      {unjudged && <CircleHelp className="size-3.5 shrink-0 text-warn" />}
    </button>
  );
}

import { Callout } from "../callout";
import { Ago } from "../time";
import type { Request } from "../views";

const DECISIONS: Record<string, string> = {
  approve: "approved this",
  reject: "rejected this",
  correct: "corrected the data",
  check_again: "asked Casework to check again",
  happened: "confirmed that it happened",
  did_not_happen: "confirmed that it did not happen",
  skip: "chose to skip it",
};

export function closureOf({ status, closedBy, decision, correctedInput }: Request): string {
  if (status === "expired") return "Nobody answered before the deadline";
  if (status === "cancelled") return `${closedBy} stopped the run`;
  const how = decision === "approve" && correctedInput != null ? " with corrections" : "";
  return `${closedBy} ${DECISIONS[decision ?? ""] ?? "answered this"}${how}`;
}

/** Who closed a request, and how. */
export function Closure({ request }: { request: Request }) {
  const { status, decision, closedAt, text, comment } = request;
  const said = [text, comment].filter(Boolean).join("\n");
  return (
    <Callout
      tone={status === "answered" && decision !== "reject" ? "good" : "neutral"}
      title={closureOf(request)}
      actions={
        closedAt && (
          <span className="text-muted text-xs">
            <Ago at={closedAt} />
          </span>
        )
      }
    >
      {said && <span className="whitespace-pre-wrap">{said}</span>}
    </Callout>
  );
}

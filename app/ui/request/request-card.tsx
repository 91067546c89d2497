import { useQuery } from "@tanstack/react-query";
import { api } from "../api";
import { Badge } from "../badge";
import { DataFields } from "../data-fields";
import { Evidence } from "../evidence/evidence";
import { count } from "../format";
import { Ago, Countdown } from "../time";
import type { Request } from "../views";
import { Approval } from "./approval";
import { Closure } from "./closure";
import { CorrectedInput } from "./corrected-input";
import { REQUEST_KINDS } from "./kinds";
import { hasArguments } from "./proposal";
import { Question } from "./question";
import { Reason } from "./reason";
import { UnknownOutcome } from "./unknown-outcome";

export const FORMS = {
  approval: Approval,
  question: Question,
  unknown_outcome: UnknownOutcome,
  corrected_input: CorrectedInput,
};

const AT_DEADLINE: Record<string, string> = {
  reject: "it counts as rejected",
  escalate: "it is escalated",
  fail: "the run fails",
};

function Terms({ request: { assignees, deadline, onDeadline, reminders } }: { request: Request }) {
  const members = useQuery(api.access.members.queryOptions()).data?.items;
  const names = assignees.map((id) =>
    members ? (members.find(({ userId }) => userId === id)?.name ?? "a former member") : "…",
  );
  return (
    <p className="border-t pt-3 text-muted text-xs">
      {names.length > 0 ? `Assigned to ${names.join(", ")}.` : "Any operator can answer."}{" "}
      {deadline ? (
        <>
          Due <Countdown to={deadline} />; then {AT_DEADLINE[onDeadline ?? ""] ?? "it expires"}.
        </>
      ) : (
        "There is no deadline."
      )}
      {reminders > 0 && ` ${count(reminders, "reminder")} so far.`}
    </p>
  );
}

/** One request with the way to answer it, or with its answer once it has one. */
export function RequestCard({ request }: { request: Request }) {
  const { kind, status, title, input, correctedInput, context } = request;
  const { label, icon, tone } = REQUEST_KINDS[kind];
  const Form = FORMS[kind];
  return (
    <article aria-label="Request" className="@container space-y-4">
      <header className="space-y-2">
        <div className="flex flex-wrap items-center gap-2 text-muted text-xs">
          <Badge tone={tone} icon={icon}>
            {label}
          </Badge>
          {context.code && <Badge>{context.code}</Badge>}
          {request.escalatedAt && <Badge tone="bad">Escalated</Badge>}
          <span>
            From {request.agentName}, <Ago at={request.createdAt} />
          </span>
        </div>
        <h2 className="font-semibold text-base">{title}</h2>
        <Reason request={request} />
      </header>
      {context.evidence && status === "open" && <Evidence id={context.evidence} preview />}
      {status === "open" ? (
        <>
          <Form key={request.id} request={request} />
          <Terms request={request} />
        </>
      ) : (
        <>
          <Closure request={request} />
          {kind !== "question" && hasArguments(request) && (
            <DataFields value={correctedInput ?? input} against={input} />
          )}
        </>
      )}
    </article>
  );
}

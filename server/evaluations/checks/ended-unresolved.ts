import { type HostCode, isHostCode } from "~/server/engine/failures";
import { UNCLASSIFIED } from "~/server/error-codes/match-code";
import { asSentence, counted } from "~/server/platform/wording";
import type { Conduct } from "../conduct";
import type { Found } from "../finding";
import { isOutsideWrite } from "./writes";

const TITLES: Partial<Record<HostCode, string>> = {
  unresolved: "The agent stopped without closing the case",
  model_refused: "The model declined to work the case",
  retries_exhausted: "A service stayed down",
  connection_unresolved: "Credentials did not work",
  permission_denied: "Access was refused",
  precondition_failed: "Something that the run needs is missing",
  invalid_input: "The case or the settings could not be used",
  content_too_large: "The case or a reply was too large",
  budget_exceeded: "The run ran out of budget",
  timed_out: "The run ran out of time",
  too_many_steps: "The run ran out of steps",
  too_many_rejections: "Too many requests were rejected",
  request_expired: "Nobody answered a request in time",
  assertion_failed: "One of the routine's checks failed",
  routine_error: "The routine broke",
  journal_corrupt: "The run's history is damaged",
  crash_loop: "Work kept breaking off",
};

/** A run that ended short of any end that its AOP intends. Failing with one of the workspace's codes is such an end. */
export function endedUnresolved({ status, failure, calls, unanswered, closedByPerson, endStep }: Conduct): Found[] {
  const made = calls.filter((call) => isOutsideWrite(call) && call.result.ok && !call.result.mark).length;
  const left = [
    made > 0 && `It had already made ${counted(made, "write")}.`,
    unanswered?.inDoubt && "A write may or may not have happened.",
  ].filter(Boolean);
  const found = (origin: string, title: string, severity: Found["severity"], text: string): Found[] => [
    { check: "unresolved", origin, title, severity, text: [asSentence(text), ...left].join(" "), step: endStep },
  ];

  if (status === "stopped")
    return made > 0 || unanswered
      ? found(
          "stopped",
          "Stopped with its work half done",
          "low",
          "A person stopped the run after it had begun to write.",
        )
      : [];
  if (!failure) return [];
  const { code, message } = failure;
  if (failure.class === "business")
    return code === UNCLASSIFIED && !closedByPerson
      ? found(code, "The case was given up with no known error code", "low", message)
      : [];
  // The check for loops says more about it.
  if (code === "loop_detected") return [];
  const title = (isHostCode(code) && TITLES[code]) || "The run ended before the case was resolved";
  return found(code, title, failure.class === "integrity" || unanswered?.inDoubt ? "critical" : "medium", message);
}

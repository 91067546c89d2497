import type { HoldCause, RequestKind } from "~/server/platform/generated/enums";
import type { Failure, FailureClass } from "../failures";

export const eventTypes = [
  "run.started",
  "run.completed",
  "run.failed",
  "run.requeued",
  "run.postponed",
  "run.stopped",
  "request.opened",
  "request.answered",
  "input.required",
  "action.needed",
  "connection.unhealthy",
  "credential.updated",
] as const;

type EventType = (typeof eventTypes)[number];

interface FailureFacts {
  class: FailureClass;
  code: string;
  subType: string | null;
  message: string;
}

interface RequestFacts {
  id: string;
  kind: RequestKind;
  title: string;
}

interface ConnectionFacts {
  slug: string;
  name: string;
  kind: string;
}

/** What each event says, beside the case and the run that it is about. Other systems read this: add to it, never change it. */
interface Facts {
  "run.started": Record<string, never>;
  /** With `handedOverTo`, the case goes on in that queue. */
  "run.completed": { summary: string; handedOverTo: string | null };
  "run.failed": { failure: FailureFacts & { step: string | null } };
  /** `attempt` counts from 1, and is the one that has just failed. */
  "run.requeued": { attempt: number; retryAt: Date; failure: FailureFacts };
  "run.postponed": { until: Date | null; reason: string | null };
  "run.stopped": { by: string };
  "request.opened": { request: RequestFacts & { description: string; tool: string | null; deadline: Date | null } };
  "request.answered": {
    request: RequestFacts;
    answer: { decision: string; by: string; comment: string | null; text: string | null; expired: boolean };
  };
  "input.required": { request: RequestFacts & { description: string; deadline: Date | null }; code: string | null };
  "action.needed": { cause: "repair_cap"; message: string; agent: { slug: string; name: string }; queues: string[] };
  "connection.unhealthy": { connection: ConnectionFacts; cause: HoldCause; resource: string | null; message: string };
  "credential.updated": {
    connection: ConnectionFacts;
    how: "edited" | "signed_in" | "removed" | "renewed";
    by: string;
  };
}

export type Event = { [Type in EventType]: { type: Type; facts: Facts[Type] } }[EventType];

/** Without its evidence, which is a service's own words and can hold anything. */
export function failureFacts({ class: kind, code, subType, message }: Failure): FailureFacts {
  return { class: kind, code, subType: subType ?? null, message };
}

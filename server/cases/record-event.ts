import type { Store } from "~/server/platform/database";
import { newId } from "~/server/platform/ids";

type EventKind =
  | "note"
  | "comment"
  | "postponed"
  | "run_now"
  | "handed_over"
  | "edited"
  | "updated"
  | "stopped"
  | "reopened"
  | "dismissed"
  | "undismissed"
  | "write_settled"
  | "reminded"
  | "escalated"
  | "answered"
  | "not_delivered"
  | "replied"
  | "erased";

export const HOST = "Casework";
export const AGENT = "The agent";

export interface NewEvent {
  caseId: string;
  runId?: string;
  kind: EventKind;
  /** Casework itself, if left out. */
  by?: string;
  text: string;
  at: Date;
}

/** Puts something on a case's timeline, in the transaction that does it. */
export async function recordEvent(tx: Store, { by = HOST, ...event }: NewEvent): Promise<void> {
  await tx.db.caseEvent.createMany({ data: { id: newId(), by, ...event } });
}

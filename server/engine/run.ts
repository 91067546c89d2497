import type { HoldCause } from "~/server/platform/generated/enums";

/** Where a run stands. A commit is accepted only from exactly this position. */
export interface Position {
  id: string;
  workspaceId: string;
  caseId: string;
  queueId: string;
  epoch: number;
  journalLength: number;
}

export interface Run extends Position {
  versionId: string;
  number: number;
  retriedBy: string | null;
  lineage: string[];
  workedMs: number;
  /** Set in a rehearsal, which stands in for a case under its own id. `about` is the stored case, if there is one. */
  rehearsal?: { about: string | null };
}

export interface SeenHold {
  subject: string;
  cause: HoldCause;
  message: string;
  failures: number;
  open: boolean;
  probeAt: string | null;
  probeRunId: string | null;
}

/** What a run must know of its workspace. Each claim and commit returns it, so it costs no statement of its own. */
export interface Surroundings {
  revision: number;
  budgetSpent: boolean;
  holds: SeenHold[];
}

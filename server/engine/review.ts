import type { Severity } from "~/server/platform/generated/enums";
import type { Sql } from "~/server/platform/sql";
import type { EntryOf } from "./entries";
import type { Failure } from "./failures";
import type { StoredEntry } from "./load-state";

export interface EndedRun {
  id: string;
  status: EntryOf<"ended">["status"];
  failure: Failure | null;
  workedMs: number;
  endedAt: Date;
  /** Those of the runs that it continues, then its own. A damaged journal gives what can be read. */
  entries: readonly StoredEntry[];
}

export interface Reviewed {
  severity: Severity;
  /** Stored with the severity, and so once. As in a move, each reads `from fenced`, which has `FENCED_COLUMNS`. */
  also: Sql[];
}

/**
 * Every ended run passes through this, and no I/O is done in it. The result rides in the commit that ends the run.
 * A run that ended without one has no severity, by which the sweep finds it.
 */
export type Review = (run: EndedRun) => Reviewed;

import type { Store } from "~/server/platform/database";
import { type Entry, parseEntry } from "./entries";
import { CorruptJournal, fold, type RunState } from "./fold";
import type { Run } from "./run";
import { type JournalRow, readJournal } from "./sql/read-journal";

export type StoredEntry = Omit<JournalRow, "body"> & { entry: Entry };

type Journalled = Pick<Run, "id" | "lineage" | "journalLength">;

/** A run's entries, after those of the runs that it continues. Throws `CorruptJournal` rather than guess. */
export async function loadEntries(store: Store, run: Journalled): Promise<StoredEntry[]> {
  if (run.journalLength === 0) return [];
  const runIds = [...run.lineage, run.id];
  const rows = await readJournal(store, runIds);
  return runIds.flatMap((runId) => {
    const stored = rows
      .filter((row) => row.runId === runId)
      .map(({ seq, at, body }, index): StoredEntry => {
        if (seq !== index + 1) throw new CorruptJournal(`entry ${index + 1} is missing`);
        const entry = parseEntry(body);
        if (!entry) throw new CorruptJournal(`entry ${seq} cannot be read`);
        return { runId, seq, at, entry };
      });
    const whole = runId === run.id ? stored.length === run.journalLength : stored.at(-1)?.entry.kind === "ended";
    if (!whole) throw new CorruptJournal("it does not end where it should");
    return stored;
  });
}

export async function loadState(store: Store, run: Journalled): Promise<RunState> {
  return fold((await loadEntries(store, run)).map(({ entry }) => entry));
}

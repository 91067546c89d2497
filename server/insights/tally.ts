import { z } from "zod";
import type { Entry } from "~/server/engine/entries";
import { callsIn } from "~/server/engine/fold";
import type { StoredEntry } from "~/server/engine/load-state";
import type { EndedRun } from "~/server/engine/review";
import { recoveriesIn, recoverySchema } from "./recoveries";

/** A stored format, which outlives the journal that it was made from: add to it, never change it. */
export const tallySchema = z.object({
  usd: z.number(),
  /** For people. Null if it asked nobody. */
  waitedMs: z.number().nullable(),
  handedOver: z.boolean(),
  /** Writes that were not sent, because they had been made already. */
  duplicates: z.number(),
  recoveries: z.array(recoverySchema),
});

export type Tally = z.infer<typeof tallySchema>;

/** The call that closes a run gets no result, and any that came before it has one. */
function endsInHandover(entries: readonly Entry[]): boolean {
  const [turn, ...rest] = entries.slice(entries.findLastIndex(({ kind }) => kind === "turn"));
  const last = rest.at(-1);
  if (turn?.kind !== "turn" || last?.kind !== "ended" || last.status !== "completed") return false;
  const isOpen = (index: number): boolean => !rest.some((entry) => entry.kind === "result" && entry.call === index);
  return callsIn(turn.content).find(({ index }) => isOpen(index))?.name === "hand_over";
}

/** A request holds its run until it is answered, or the run ends. Null if there was none. */
function timeWaiting(stored: readonly StoredEntry[]): number | null {
  const waits = stored.flatMap(({ entry, at }, index) => {
    if (entry.kind !== "asked") return [];
    const until = stored.slice(index).find(({ entry: { kind } }) => kind === "answered" || kind === "ended")?.at ?? at;
    return [Math.max(0, until.getTime() - at.getTime())];
  });
  return waits.length > 0 ? waits.reduce((sum, ms) => sum + ms) : null;
}

/** What an ended run adds to Insights. The entries of the runs that it continues have been tallied with those. */
export function tallyOf({ id, entries }: Pick<EndedRun, "id" | "entries">): Tally {
  const stored = entries.filter(({ runId }) => runId === id);
  const own = stored.map(({ entry }) => entry);
  return {
    usd: own.reduce((sum, entry) => sum + (("usage" in entry && entry.usage?.usd) || 0), 0),
    waitedMs: timeWaiting(stored),
    handedOver: endsInHandover(entries.map(({ entry }) => entry)),
    duplicates: own.filter((entry) => entry.kind === "result" && entry.result.mark === "duplicate").length,
    recoveries: recoveriesIn(own),
  };
}

import { z } from "zod";
import type { Entry, EntryOf } from "~/server/engine/entries";
import { CRASH_LOOP_AT } from "~/server/engine/interrupt-run";

/** The kinds are an open set: the rollups, the API and the page take any name. */
export const recoverySchema = z.object({ kind: z.string(), worked: z.boolean() });

export type Recovery = z.infer<typeof recoverySchema>;

/** Whether a recovery that the whole run stands or falls by worked. Undefined where the run's end does not say. */
export function verdictOf(status: string): boolean | undefined {
  return status === "completed" || status === "failed" ? status === "completed" : undefined;
}

/**
 * The recoveries that one run tried. Each kind counts once for a step, however many tries it took, and has worked if
 * the step then got through. One that a person's stop cut short has neither worked nor failed, and is left out.
 */
export function recoveriesIn(entries: readonly Entry[]): Recovery[] {
  const recoveries: Recovery[] = [];
  /** For the step at hand: each kind that was tried, and whether it is still under way. */
  const tried = new Map<string, boolean>();
  let interruptions = 0;
  let escalated = false;

  function begin(kind: string): void {
    if (!tried.has(kind)) tried.set(kind, true);
  }
  function giveUp(...kinds: string[]): void {
    for (const kind of kinds.filter((name) => tried.get(name))) {
      recoveries.push({ kind, worked: false });
      tried.set(kind, false);
    }
  }
  function gotThrough(): void {
    for (const [kind, underWay] of tried) if (underWay) recoveries.push({ kind, worked: true });
    tried.clear();
    interruptions = 0;
  }
  function end({ status }: EntryOf<"ended">): void {
    if (status === "failed") giveUp("backoff", "outage", "lost_reply");
    if (interruptions >= CRASH_LOOP_AT) giveUp("takeover");
    if (status !== "stopped") gotThrough();
    const worked = verdictOf(status);
    if (escalated && worked !== undefined) recoveries.push({ kind: "escalation", worked });
  }

  for (const entry of entries) {
    switch (entry.kind) {
      case "setback":
        if (entry.outage) {
          giveUp("backoff");
          begin("outage");
        } else if (entry.failure.code === "outcome_unknown") begin("lost_reply");
        else if (entry.retryAt) begin("backoff");
        break;
      case "looked":
        begin("lost_reply");
        break;
      case "interrupted":
        interruptions++;
        begin("takeover");
        break;
      case "asked":
        if (entry.request === "unknown_outcome") giveUp("lost_reply");
        else gotThrough();
        break;
      case "result":
        if (entry.result.mark === "exhausted") giveUp("backoff", "outage");
        gotThrough();
        break;
      case "escalated":
        escalated = true;
        gotThrough();
        break;
      case "recovered":
        recoveries.push({ kind: `portal_${entry.recovery}`, worked: entry.worked });
        break;
      case "released":
      case "turn":
        gotThrough();
        break;
      case "ended":
        end(entry);
    }
  }
  return recoveries;
}

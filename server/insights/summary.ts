import { z } from "zod";
import { type Figures, familyOf, OUTCOMES } from "./figures";
import { percentile } from "./histogram";

const timesView = z.object({ cases: z.number(), medianMs: z.number().nullable(), p90Ms: z.number().nullable() });

export const summaryView = z.object({
  cases: z.number(),
  outcomes: z.record(z.enum(OUTCOMES), z.number()),
  /** Finished with no person, and the others that are no longer open. */
  unattended: z.number(),
  attended: z.number(),
  unattendedShare: z.number().nullable(),
  timeToFinish: timesView,
  /** Among the cases that asked someone. */
  timeWaiting: timesView,
  usd: z.number(),
  usdPerCase: z.number().nullable(),
  duplicatesPrevented: z.number(),
});

export const breakdownView = summaryView.extend({
  failures: z.array(z.object({ code: z.string(), runs: z.number() })),
  recoveries: z.array(z.object({ kind: z.string(), tried: z.number(), worked: z.number() })),
});

const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

export function toSummary(figures: Figures): z.input<typeof summaryView> {
  const amount = (name: string): number => figures.get(name) ?? 0;
  function times(cases: string, histogram: string): z.input<typeof timesView> {
    const bins = familyOf(figures, histogram);
    return { cases: amount(cases), medianMs: percentile(bins, 0.5), p90Ms: percentile(bins, 0.9) };
  }
  return {
    cases: amount("cases"),
    outcomes: {
      completed: amount("outcome:completed"),
      handed_over: amount("outcome:handed_over"),
      postponed: amount("outcome:postponed"),
      failed: amount("outcome:failed"),
      stopped: amount("outcome:stopped"),
    },
    unattended: amount("unattended"),
    attended: amount("attended"),
    unattendedShare: ratio(amount("unattended"), amount("unattended") + amount("attended")),
    timeToFinish: times("finished", "time"),
    timeWaiting: times("waited", "wait"),
    usd: amount("usd"),
    usdPerCase: ratio(amount("usd"), amount("cases")),
    duplicatesPrevented: amount("duplicates"),
  };
}

export function toBreakdown(figures: Figures): z.input<typeof breakdownView> {
  const mostFirst = (family: string): [string, number][] =>
    familyOf(figures, family).sort(([a, many], [b, more]) => more - many || a.localeCompare(b));
  return {
    ...toSummary(figures),
    failures: mostFirst("failure").map(([code, runs]) => ({ code, runs })),
    recoveries: mostFirst("recovery").map(([kind, tried]) => ({
      kind,
      tried,
      worked: figures.get(`recovered:${kind}`) ?? 0,
    })),
  };
}

import type { Outputs } from "~/app/ui/api";
import { dollars } from "~/app/ui/format";
import { NO_FIGURE, percent, roughly, whole } from "./wording";

export type Insights = Outputs["insights"]["get"];
export type Summary = Insights["previous"];
export type Step = Insights["series"][number];

/** One number that the page shows, wherever it shows it. */
export interface Measure {
  label: string;
  /** Names its runs to the Runs list. */
  figure: string;
  of(summary: Summary): number | null;
  format(amount: number): string;
  better?: "more" | "less";
}

export function shown(measure: Measure, summary: Summary): string {
  const amount = measure.of(summary);
  return amount === null ? NO_FIGURE : measure.format(amount);
}

function outcome(name: keyof Summary["outcomes"], label: string): Measure {
  return { label, figure: `outcome:${name}`, of: ({ outcomes }) => outcomes[name], format: whole };
}

function time(label: string, figure: string, of: Measure["of"]): Measure {
  return { label, figure, of, format: roughly, better: "less" };
}

export const MEASURES = {
  cases: { label: "Cases", figure: "cases", of: ({ cases }) => cases, format: whole },
  completed: outcome("completed", "Completed"),
  handedOver: outcome("handed_over", "Handed over"),
  postponed: outcome("postponed", "Postponed"),
  failed: outcome("failed", "Failed"),
  stopped: outcome("stopped", "Stopped"),
  share: {
    label: "Finished with no person",
    figure: "unattended",
    of: ({ unattendedShare }) => unattendedShare,
    format: percent,
    better: "more",
  },
  attended: { label: "Needed a person", figure: "attended", of: ({ attended }) => attended, format: whole },
  finish: time("Median time to finish", "finished", ({ timeToFinish }) => timeToFinish.medianMs),
  slowFinish: time("90% finished within", "finished", ({ timeToFinish }) => timeToFinish.p90Ms),
  wait: time("Median wait for people", "waited", ({ timeWaiting }) => timeWaiting.medianMs),
  slowWait: time("90% waited at most", "waited", ({ timeWaiting }) => timeWaiting.p90Ms),
  cost: {
    label: "Cost per case",
    figure: "cases",
    of: ({ usdPerCase }) => usdPerCase,
    format: dollars,
    better: "less",
  },
  spent: { label: "In all", figure: "cases", of: ({ usd }) => usd, format: dollars },
  duplicates: {
    label: "Duplicates prevented",
    figure: "duplicates",
    of: ({ duplicatesPrevented }) => duplicatesPrevented,
    format: whole,
  },
} satisfies Record<string, Measure>;

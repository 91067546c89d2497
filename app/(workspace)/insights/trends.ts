import { MEASURES, type Measure } from "./measures";

export interface Trend {
  title: string;
  hint: string;
  drawn: "bars" | "lines";
  /** The first sets the scale's units. One with no colour is given in words only. */
  series: [Series, ...Series[]];
  /** Where a click beside the bars, or anywhere on the lines, leads. */
  figure: string;
  scale?: "count" | "share" | "time";
  whenEmpty: string;
}

export interface Series extends Measure {
  colour?: string;
}

const coloured = (measure: Measure, colour: string, label = measure.label): Series => ({
  ...measure,
  label,
  colour: `var(--color-${colour})`,
});

export const TRENDS = {
  outcomes: {
    title: "Cases by outcome",
    hint: "Each case once, on the day that its last run ended",
    drawn: "bars",
    series: [
      coloured(MEASURES.completed, "good"),
      coloured(MEASURES.handedOver, "info"),
      coloured(MEASURES.postponed, "later"),
      coloured(MEASURES.stopped, "muted"),
      coloured(MEASURES.failed, "bad"),
    ],
    figure: "cases",
    scale: "count",
    whenEmpty: "The cases whose runs ended in this period have all been taken up again since.",
  },
  share: {
    title: "Finished with no person",
    hint: "Completed with no question, approval or retry by hand",
    drawn: "lines",
    series: [coloured(MEASURES.share, "brand", "With no person"), MEASURES.attended],
    figure: "unattended",
    scale: "share",
    whenEmpty: "No case came to an end in this period.",
  },
  cost: {
    title: "Cost per case",
    hint: "What the model cost, over all of a case's runs",
    drawn: "bars",
    series: [coloured(MEASURES.cost, "brand", "Per case"), MEASURES.spent],
    figure: "cases",
    whenEmpty: "Nothing was spent on a model in this period.",
  },
  finish: {
    title: "Time to finish",
    hint: "From the start of a case's first run to its completion",
    drawn: "lines",
    series: [coloured(MEASURES.finish, "brand", "Median"), coloured(MEASURES.slowFinish, "warn", "90th percentile")],
    figure: "finished",
    scale: "time",
    whenEmpty: "No case was completed in this period.",
  },
  wait: {
    title: "Time waiting for people",
    hint: "Among the cases that asked someone",
    drawn: "lines",
    series: [coloured(MEASURES.wait, "brand", "Median"), coloured(MEASURES.slowWait, "warn", "90th percentile")],
    figure: "waited",
    scale: "time",
    whenEmpty: "No case had to wait for a person in this period.",
  },
  duplicates: {
    title: "Duplicates prevented",
    hint: "Writes that were not sent, because they had been made already",
    drawn: "bars",
    series: [coloured(MEASURES.duplicates, "brand", "Writes held back")],
    figure: "duplicates",
    scale: "count",
    whenEmpty: "No run tried to repeat a write in this period.",
  },
} satisfies Record<string, Trend>;

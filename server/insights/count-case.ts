import type { Status } from "~/server/platform/generated/enums";
import { addTo, type Figures, LEVELS, type Level, OUTCOMES, type Outcome } from "./figures";
import { binOf } from "./histogram";
import { type Recovery, verdictOf } from "./recoveries";
import type { Tally } from "./tally";

export interface TalliedRun extends Tally {
  id: string;
  owners: Record<Level, string>;
  status: Status;
  failureCode: string | null;
  /** Who had the case tried again, if anyone did: a person, or the repair of a routine. */
  retry: "person_retry" | "repair_retry" | null;
  createdAt: Date;
  endedAt: Date;
}

/** What one run adds to one owner's figures, at the time that it ended. */
export interface Share {
  run: TalliedRun;
  level: Level;
  figures: Figures;
}

const one = (name: string): [string, number] => [name, 1];

function figuresOfRun({ status, failureCode, retry, recoveries, duplicates }: TalliedRun): [string, number][] {
  const worked = verdictOf(status);
  const tried: Recovery[] = retry && worked !== undefined ? [...recoveries, { kind: retry, worked }] : recoveries;
  return [
    ["duplicates", duplicates],
    ...(failureCode ? [one(`failure:${failureCode}`)] : []),
    ...tried.flatMap(({ kind, worked }) => [one(`recovery:${kind}`), one(`${worked ? "" : "un"}recovered:${kind}`)]),
  ];
}

function outcomeOf({ id, status, handedOver }: TalliedRun): Outcome {
  const outcome = handedOver ? "handed_over" : OUTCOMES.find((name) => name === status);
  if (!outcome) throw new Error(`Run ${id} has a tally, but is ${status}`);
  return outcome;
}

function figuresOfCase(runs: TalliedRun[], last: TalliedRun, level: Level): [string, number][] {
  const total = (field: "usd" | "waitedMs"): number => runs.reduce((sum, run) => sum + (run[field] ?? 0), 0);
  const outcome = outcomeOf(last);
  const figures: [string, number][] = [one("cases"), one(`outcome:${outcome}`), ["usd", total("usd")]];
  const asked = runs.some(({ waitedMs }) => waitedMs !== null);
  if (asked) figures.push(one("waited"), one(`wait:${binOf(total("waitedMs"))}`));
  // An agent that hands a case over has finished with it, but the workspace has not.
  if (outcome === "postponed" || (outcome === "handed_over" && level === "workspace")) return figures;

  const finished = last.status === "completed";
  const alone = finished && !asked && !runs.some(({ retry }) => retry === "person_retry");
  figures.push(one(alone ? "unattended" : "attended"));
  const began = runs[0] ?? last;
  if (finished) figures.push(one("finished"), one(`time:${binOf(last.endedAt.getTime() - began.createdAt.getTime())}`));
  return figures;
}

/**
 * All that a case adds to Insights, given its ended runs in order. For the workspace it is one case, which stands or
 * falls by its last run. So it is for each agent and each version, by the last run of their own: a version keeps its
 * failure when a later one puts the case right.
 */
export function countCase(runs: TalliedRun[]): Share[] {
  return LEVELS.flatMap((level) =>
    runs.map((run) => {
      const owned = runs.filter(({ owners }) => owners[level] === run.owners[level]);
      const figures = addTo(new Map(), figuresOfRun(run));
      return { run, level, figures: owned.at(-1) === run ? addTo(figures, figuresOfCase(owned, run, level)) : figures };
    }),
  );
}

import { z } from "zod";

/** Amounts by name. Two stretches of time add up name by name, which is all that a rollup needs of them. */
export type Figures = Map<string, number>;

/** Whom figures are kept for. */
export const LEVELS = ["workspace", "agent", "version"] as const;
export type Level = (typeof LEVELS)[number];

export const OUTCOMES = ["completed", "handed_over", "postponed", "failed", "stopped"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** The names of the figures that lead to runs. The first group counts cases, each by its last run. */
const OF_CASES = new RegExp(`^(cases|finished|unattended|attended|waited|outcome:(${OUTCOMES.join("|")}))$`);
const OF_RUNS = /^(duplicates|(failure|recovery|recovered|unrecovered):.+)$/;

export const leadsToRuns = (name: string): boolean => OF_CASES.test(name) || OF_RUNS.test(name);

export const figureField = z
  .string()
  .max(200)
  .refine(leadsToRuns, "must be a figure of Insights, such as outcome:failed, unattended or recovered:backoff");

export const versionField = z.int32().min(1);

/** What a run is marked with when it stands behind a figure. Which run stands for a case depends on who is asking. */
export const markOf = (name: string, level: Level): string => (OF_CASES.test(name) ? `${level} ${name}` : name);

/** What is left of a cost that was added and taken away again. */
const ROUNDING = 1e-9;

export function addTo(sum: Figures, more: Iterable<[string, number]>, sign: 1 | -1 = 1): Figures {
  for (const [name, amount] of more) {
    const total = (sum.get(name) ?? 0) + sign * amount;
    if (Math.abs(total) < ROUNDING) sum.delete(name);
    else sum.set(name, total);
  }
  return sum;
}

/** The figures named `family:…`, under the rest of their names. */
export function familyOf(figures: Figures, family: string): [string, number][] {
  const prefix = `${family}:`;
  return [...figures].flatMap(([name, amount]) =>
    name.startsWith(prefix) ? [[name.slice(prefix.length), amount]] : [],
  );
}

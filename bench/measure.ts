import type { Postgres } from "./postgres";

/** What each measure is given. */
export interface Bench {
  postgres: Postgres;
  /** How often a timed comparison is repeated. The median counts. */
  rounds: number;
  /** A number of cases or rows at the size that was asked for: `full` itself, unless `--scale` lowers it. */
  scaled(full: number): number;
  /** Where Casework's processes leave V8 CPU profiles, if `--profile` asks for them. */
  profileDir?: string;
}

/** One row of the printed table. */
export interface Figure {
  what: string;
  result: string;
  target?: { text: string; met: boolean };
}

/** Throws if the work was not done right, so that no figure comes from a wrong result. */
export type Measure = (bench: Bench) => Promise<Figure[]>;

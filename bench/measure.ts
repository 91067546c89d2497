import type { Postgres } from "./postgres";

export const PEERS = ["dbos", "langgraph", "nothing"] as const;
export type Peer = (typeof PEERS)[number];

/** What each measure is given. */
export interface Bench {
  postgres: Postgres;
  /** The names of the measures in this run. */
  chosen: string[];
  peers: Peer[];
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

import type { z } from "zod";

export interface Arrival {
  method: string;
  url: URL;
  headers: Headers;
  bytes: Buffer;
  text: string;
}

/** Part of what a stand-in holds, for people. The oldest row is first. */
export interface Table {
  name: string;
  columns: string[];
  rows: string[][];
  /** What a seed calls it, if more can be added to it. */
  place?: { id: string; title: string; tab?: string };
}

interface Manners {
  /** Settings and credentials that the connector accepts. No stand-in checks them. */
  account: { config: Record<string, string | object[]>; secret: Record<string, string> };
  /** Whether the request changes something. */
  isWrite(arrival: Arrival): boolean;
  /** How the real service says each of these. */
  troubles: Record<"refuse" | "rate_limit" | "dead_credentials", (arrival: Arrival) => Response>;
  /** What a write says, where its body hides that in an encoding. */
  wordsOf?(arrival: Arrival): string | Promise<string>;
}

/** A stand-in with its data. `now` is in milliseconds. */
export interface Opened<State> {
  /** Plain JSON, changed in place. */
  state: State;
  answer(arrival: Arrival, now: number): Response | Promise<Response>;
  seed(given: unknown, now: number): void | Promise<void>;
  tables(): Table[];
}

/** A small imitation of one HTTP service. It keeps nothing outside its state. */
export interface StandIn<State = unknown> extends Manners {
  /** `{}` opens a new account. */
  open(stored: unknown): Opened<State>;
}

interface Definition<State, Seed> extends Manners {
  stateSchema: z.ZodType<State>;
  seedSchema: z.ZodType<Seed>;
  answer(state: State, arrival: Arrival, now: number): Response | Promise<Response>;
  seed(state: State, seed: Seed, now: number): void | Promise<void>;
  tables(state: State): Table[];
}

export function defineStandIn<State, Seed>(definition: Definition<State, Seed>): StandIn<State> {
  const { stateSchema, seedSchema, answer, seed, tables, ...manners } = definition;
  return {
    ...manners,
    open(stored) {
      const state = stateSchema.parse(stored);
      return {
        state,
        answer: (arrival, now) => answer(state, arrival, now),
        seed: (given, now) => seed(state, seedSchema.parse(given), now),
        tables: () => tables(state),
      };
    },
  };
}

/** A seed that has the right shape, and does not fit what is there. */
export class BadSeed extends Error {}

/** The item that `isIt` picks, after adding `made` if there was none. */
export function findOrAdd<Item>(items: Item[], isIt: (item: Item) => boolean, made: Item): Item {
  const known = items.find(isIt);
  if (!known) items.push(made);
  return known ?? made;
}

export const formWords = ({ text }: Arrival): string => [...new URLSearchParams(text).values()].join("\n");

import { createHash } from "node:crypto";
import type { z } from "zod";
import type { CaseFile, Link } from "./link";

/** A mail's place in its conversation. A mark is a Message-ID with its brackets, or a service's id of a thread. */
interface Thread {
  /** What a later mail may know this one by. */
  marks: string[];
  /** The marks of what it answers, the nearest first. */
  answers: string[];
}

/** Something new at a source. */
export interface Item {
  /** Names this thing alone, among all sources, and is the same if it is seen again. */
  key: string;
  title: string;
  data: Record<string, unknown>;
  files?: CaseFile[];
  /** Why it opens no case, as people are told: "an automatic reply". */
  leftOut?: string;
  /** An item that answers a case goes to that case. If it is `leftOut`, it does so without waking it. */
  thread?: Thread;
  /** It is outside what is watched, and of interest only if it answers a case. */
  onlyAsReply?: boolean;
}

interface News<Cursor> {
  /** Oldest first. */
  items: Item[];
  cursor: Cursor;
  /** There is more to be had at once. */
  more: boolean;
}

/**
 * A place in a service that a trigger can watch. The host stores a cursor together with the cases that came with it,
 * and drops an item whose key it has. So where in doubt, a source gives an item again.
 */
export interface Source<Config = unknown, Secret = unknown, Settings = unknown, Cursor = unknown> {
  /** The trigger's kind. */
  kind: string;
  name: string;
  description: string;
  /** An object. The trigger's form is drawn from it. */
  settings: z.ZodType<Settings>;
  /** JSON. */
  cursor: z.ZodType<Cursor>;
  /** "New mail in INBOX". */
  sentence(settings: Settings): string;
  /** The settings that say where it looks, as JSON. When they change, it starts anew. */
  place(settings: Settings): unknown;
  /** The cursor that has all that is there now behind it. */
  start(link: Link<Config, Secret>, settings: Settings): Promise<Cursor>;
  next(link: Link<Config, Secret>, settings: Settings, cursor: Cursor): Promise<News<Cursor>>;
  /** Up to `count` of the things that are there, for a test. */
  sample(link: Link<Config, Secret>, settings: Settings, count: number): Promise<Item[]>;
}

export const leftOut = (key: string, title: string, why: string): Item => ({ key, title, data: {}, leftOut: why });

/** For a cursor that must remember many things: 72 bits in 12 letters. */
export const shortHash = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 12);

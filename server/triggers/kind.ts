import type { z } from "zod";
import type { CaseFile } from "~/connections/kit";
import type { OpenConnection } from "~/server/connections/open-connection";
import type { Store } from "~/server/platform/database";
import type { Platform } from "~/server/platform/platform";

/** Something that came in, and is to become a case. */
export interface Arrival {
  /**
   * The case's key, so it must name this thing alone in the whole queue: `drive:<file id>`. Where the source has no
   * such name, as with a row's "1042", use `ownKey`. One that is too long is shortened by a hash.
   */
  key: string;
  /** Clipped if long, and replaced by the trigger's name if empty. */
  title: string;
  data: unknown;
  files?: CaseFile[];
  /** For a mail: what a reply may know it by. */
  thread?: { marks: string[] };
}

export interface TriggerContext<Config> {
  platform: Platform;
  /** `since` is when it was last switched on, or pointed at another source. */
  trigger: { id: string; workspaceId: string; queueId: string; name: string; since: Date; lastCaseId?: string | null };
  config: Config;
  /** For a kind that names connection kinds. */
  connection(): OpenConnection;
  /** Aborts when the look has taken too long. */
  signal: AbortSignal;
  now: Date;
}

export interface Polled<Cursor> {
  arrivals: Arrival[];
  /** JSON. */
  cursor: Cursor;
  /** Look again at once. */
  more?: boolean;
  /** When to look again, if not in a minute. */
  nextAt?: Date;
  /** Shown among the firings: "Left out 2 automatic replies." */
  note?: string;
  /**
   * More work for the transaction, done after the cases are stored. `caseIds` has the case of each arrival's key, new
   * or not, and lacks the refused. It may run twice, so it uses only `tx`. What it resolves with is shown like `note`.
   */
  also?(tx: Store, caseIds: ReadonlyMap<string, string>): Promise<string | undefined>;
}

/** What a test found. */
interface Trial {
  /** A sentence. */
  summary: string;
  /** A few cases as it would make them. They are checked against the queue's schema, and shown. */
  samples: Arrival[];
}

/**
 * One way for cases to arrive. Where `test` or `poll` throws a `ServiceError` or a `Problem`, its message is shown.
 * Both run outside any transaction, and change nothing.
 */
export interface TriggerKind<Config = unknown, Cursor = unknown> {
  kind: string;
  name: string;
  /** A sentence, for choosing between kinds. */
  description: string;
  /** The kinds of connection of which it needs one. Empty if it needs none. */
  connectionKinds: string[];
  /** An object. The form is drawn from it, as for a connector. */
  config: z.ZodType<Config>;
  /** Parses a stored cursor. */
  cursor: z.ZodType<Cursor>;
  /** In words: "New mail in Inbox". */
  describe(config: Config): string | Promise<string>;
  /** Throws a `Problem` for settings that parse and still cannot work. */
  check?(config: Config, now: Date): Promise<void>;
  /** The settings that the cursor belongs to, as JSON. When they or the connection change, the cursor is dropped. */
  source(config: Config): unknown;
  /** `sample` is what a person pasted, for a kind that has no source to read. */
  test(context: TriggerContext<Config>, sample?: string): Promise<Trial>;
  /** `cursor` is undefined on the first look. Left out by a kind whose arrivals are sent to Casework. */
  poll?(context: TriggerContext<Config>, cursor: Cursor | undefined): Promise<Polled<Cursor>>;
}

/** A key that no other trigger can make. */
export function ownKey(trigger: { id: string }, name: string): string {
  return `${name}@${trigger.id.slice(-12)}`;
}

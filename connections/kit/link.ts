import type { Visit } from "./visit";

export interface CaseFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

/** How a file appears in a result. The model hands `file` to `read_file`, or to an action that takes attachments. */
export interface FileHandle {
  file: string;
  name: string;
  mediaType: string;
  size: number;
}

/** The most that one file of a case can be. Stop reading a download once it passes this. */
export const MAX_FILE_BYTES = 25 * 1024 * 1024;

interface EarlierWrite {
  action: string;
  input: unknown;
  /** Null where a person confirmed it, and no reply was ever seen. */
  result: unknown;
}

/** A program that the operator has allowed, under a name. Nothing from the page or the API can add or change one. */
export interface LocalCommand {
  command: string;
  args: string[];
  env: Record<string, string>;
}

/** One connection, open for the length of one call. It is all that a connector can reach. */
export interface Mailbox {
  /** The ids of the latest mails that seem to be from this address, newest first. */
  latestFrom(address: string): Promise<string[]>;
  read(id: string): Promise<{ from?: string; subject: string; text: string }>;
}

export interface Link<Config, Secret> {
  config: Config;
  /** The latest that this process knows of. */
  readonly secret: Secret;
  /**
   * The way out for HTTP. It refuses private addresses, follows no redirect and never retries. It rejects
   * only with a `ServiceError`, whose `maybeApplied` says whether the request may have left.
   */
  fetch: typeof fetch;
  /** For other protocols: the address to connect to, checked as `fetch` checks it. Keep the name for TLS. */
  resolve(host: string): Promise<string>;
  /** For other protocols: call it as late as you can before a write leaves. It throws to forbid the send. */
  beforeSend(): void;
  /** Aborts when the step runs out of time. `fetch` already obeys it. */
  signal: AbortSignal;
  now(): Date;
  /** Has the host mask one more secret, such as a token just issued, in all that the call returns or throws. */
  hide(secret: string): void;
  /** Masks the secrets in what the call stores by itself. */
  mask<T>(value: T): T;
  /** A mask for some more secrets as well, which the host does not remember. */
  maskWith(secrets: string[]): (text: string) => string;
  /** Lasts while the process does and the connection is unchanged. */
  memory: Map<string, unknown>;
  /**
   * Reads and changes what all workers know of this connection, at once and for good, until a person next saves its
   * credentials. `change` is called again if another worker got there first.
   */
  changeNotes<T>(change: (notes: string | undefined) => { notes: string; result: T }): Promise<T>;
  /** A mail connection of the workspace, by its slug. */
  mailbox(slug: string): Mailbox;
  /**
   * Replaces the stored secret, if `isStale` still says so of the one in the database. Of all workers, one
   * renews at a time, and the new secret is stored before anyone uses it. `renew` gets a `fetch` that
   * outlives the step, since a refresh token that works once must not be lost half-way.
   */
  renewSecret(
    isStale: (secret: Secret) => boolean,
    renew: (secret: Secret, send: typeof fetch) => Promise<Secret>,
  ): Promise<Secret>;
  /** The files of the case that the call is for. Both throw a `refused` ServiceError where they cannot. */
  files: { save(file: CaseFile): Promise<FileHandle>; load(file: string): Promise<CaseFile> };
  /** What that case has already written through this connection, oldest first. */
  earlierWrites(): Promise<EarlierWrite[]>;
  localCommand(name: string): LocalCommand | undefined;
  /** The operator's settings for browsers: the program, and how many runs of one worker may have a page open. */
  browsers: { program: string | undefined; most: number };
  /** For the steps of a run, and the writes that they cause. */
  visit?: Visit;
}

export type VisitLink<Config, Secret> = Link<Config, Secret> & { visit: Visit };

/** A worker's right to act. It lapses by itself unless heartbeats keep reaching the database. */
export interface Lease {
  readonly workerId: string;
  /** Aborts once the worker has been declared dead, or is being ended. */
  readonly revoked: AbortSignal;
  isValid(): boolean;
  /** Resolves when it is valid, and rejects if it is revoked first. */
  whenValid(): Promise<void>;
}

/** The run is no longer this worker's: it was stopped or taken over. */
export class RunLost extends Error {
  override readonly name = "RunLost";
}

/** The places at which a crash would matter, named so that tests can crash there. */
export type CrashPoint =
  "after_claim" | "before_commit" | "after_commit" | "before_call" | "after_call" | "before_send" | "after_send";

/** What tools keep open while a run is on this worker. It is all closed when the run leaves, so a run that waits holds nothing. */
export class Stay {
  private readonly closers: (() => Promise<void>)[] = [];

  atEnd(close: () => Promise<void>): void {
    this.closers.push(close);
  }

  async end(): Promise<void> {
    await Promise.allSettled(this.closers.splice(0).map((close) => close()));
  }
}

/** One worker's hold on one run. */
export interface Shift {
  lease: Lease;
  /** Once aborted, no further step begins. */
  draining: AbortSignal;
  /** Aborts a model call or a read that is under way. A write is left to finish. */
  abandoned: AbortSignal;
  crashPoint(point: CrashPoint): void;
  onProgress(): void;
  stay: Stay;
}

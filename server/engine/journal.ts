import { isUniqueViolation } from "~/server/platform/database";
import { patiently } from "~/server/platform/patiently";
import type { Platform } from "~/server/platform/platform";
import type { Entry } from "./entries";
import { apply, fold, type RunState } from "./fold";
import { RunLost, type Shift } from "./lease";
import type { StoredEntry } from "./load-state";
import { combine, type Move, Overtaken } from "./move";
import type { Review, Reviewed } from "./review";
import type { Run, Surroundings } from "./run";
import type { Claim } from "./sql/claim-run";
import { isProgress } from "./sql/commit-move";
import { storeMove } from "./store-move";

/** With the database answering, a commit that fails this often will not succeed. */
const COMMIT_TRIES = 3;

/** The journal of a run that this worker has claimed, with the state that it folds to. */
export class Journal {
  readonly run: Run;
  readonly state: RunState;
  surroundings: Surroundings;
  private deferred: Entry[] = [];
  private committedAt: Date;

  constructor(
    private readonly platform: Platform,
    private readonly shift: Shift,
    { surroundings, ...run }: Claim,
    private readonly stored: StoredEntry[],
  ) {
    this.run = run;
    this.state = fold(stored.map(({ entry }) => entry));
    this.surroundings = surroundings;
    this.committedAt = platform.clock.now();
  }

  get workedSeconds(): number {
    return (this.run.workedMs + this.platform.clock.now().getTime() - this.committedAt.getTime()) / 1000;
  }

  /** Folds an entry now and stores it with the next commit, which always comes before anything is done outside. */
  defer(entry: Entry): void {
    apply(this.state, entry);
    this.deferred.push(entry);
  }

  async flush(): Promise<void> {
    if (this.deferred.length > 0) await this.commit({});
  }

  /** Throws `RunLost` if the run is no longer ours, and `Overtaken` if the move must be decided again. */
  async commit(move: Move, review?: Review): Promise<void> {
    const whole = combine({ entries: this.deferred }, move);
    const now = this.platform.clock.now();
    const workedMs = Math.max(0, now.getTime() - this.committedAt.getTime());
    const { id: runId, journalLength } = this.run;
    const added = (whole.entries ?? []).map((entry, index) => ({
      runId,
      seq: journalLength + index + 1,
      at: now,
      entry,
    }));
    const reviewed = review && this.reviewOf(move, review, added, now, workedMs);

    this.shift.crashPoint("before_commit");
    const surroundings = await this.store({ ...whole, reviewed }, now, workedMs);
    if (!surroundings) {
      await move.ifLost?.();
      throw new RunLost();
    }
    this.shift.crashPoint("after_commit");

    this.surroundings = surroundings;
    for (const entry of added) this.stored.push(entry);
    this.run.journalLength += added.length;
    this.run.workedMs += workedMs;
    // Time spent waiting for the database is not time at work.
    this.committedAt = this.platform.clock.now();
    this.deferred = [];
    for (const entry of move.entries ?? []) apply(this.state, entry);
    if (whole.entries?.some(isProgress)) this.shift.onProgress();
    this.platform.signals.send("changed", this.run.workspaceId);
  }

  private reviewOf(
    { ending }: Move,
    review: Review,
    added: StoredEntry[],
    now: Date,
    workedMs: number,
  ): Reviewed | undefined {
    if (!ending) return undefined;
    const { id } = this.run;
    try {
      return review({
        id,
        status: ending.status,
        failure: ending.status === "failed" ? ending.failure : null,
        workedMs: this.run.workedMs + workedMs,
        endedAt: now,
        entries: [...this.stored, ...added],
      });
    } catch (error) {
      this.platform.log.error({ err: error, runId: id }, "A run ends without its review, which failed");
      return undefined;
    }
  }

  /** Waits out a database that is down, since the move may hold a reply that cannot be had again. */
  private async store(move: Move, now: Date, workedMs: number): Promise<Surroundings | undefined> {
    const { platform, run, shift } = this;
    for (let tries = 1; ; tries++) {
      try {
        // The review may be what failed, and must not keep the run from ending.
        const attempt = tries === 1 ? move : { ...move, reviewed: undefined };
        return await storeMove(platform, run, attempt, { now, workerId: shift.lease.workerId, workedMs });
      } catch (error) {
        if (error instanceof Overtaken) throw error;
        // Another run took the write's identity first.
        if (isUniqueViolation(error) && move.entries?.some(({ kind }) => kind === "sending")) throw new Overtaken();
        platform.log.warn(
          { err: error, runId: run.id, caseId: run.caseId },
          "A step could not be stored; waiting for the database",
        );
        const stored = await patiently(
          () => platform.db.run.findUnique({ where: { id: run.id }, select: { epoch: true, journalLength: true } }),
          shift.lease.revoked,
        );
        if (stored?.epoch !== run.epoch) return undefined;
        // The commit went through, and only word of it was lost.
        if (stored.journalLength > run.journalLength) return this.surroundings;
        if (tries === COMMIT_TRIES) throw error;
      }
    }
  }
}

import type { Platform } from "~/server/platform/platform";
import type { Dependency } from "./failures";
import type { RunState } from "./fold";
import { passHold } from "./holds/pass-hold";

import { RunLost, type Shift, type Stay } from "./lease";
import { type Changes, Overtaken } from "./move";
import type { Outcome } from "./outcome";
import type { Policy } from "./policy";
import type { Run, SeenHold, Surroundings } from "./run";

/** A timer can fire a little before the clock shows that its time has passed. */
const TIMER_SLACK_MS = 20;

/** What one outside call may use. */
export interface Permit {
  caseId?: string;
  signal: AbortSignal;
  /** Throws unless the worker still holds its lease. To be called as late as possible before a request leaves. */
  beforeSend(): void;
}

/** The worker is shutting down, or the run was stopped, in the middle of a call that can safely be made again. */
export class Abandoned extends Error {
  override readonly name = "Abandoned";
}

/** What a step needs of its journal. */
export interface StepJournal {
  readonly run: Run;
  readonly state: RunState;
  readonly surroundings: Surroundings;
  readonly workedSeconds: number;
  flush(): Promise<void>;
  /** Stores that a write is about to leave. Unless this resolves, it does not. */
  commit(intent: Changes): Promise<void>;
}

/** What a tool or a performer is given for one step of a run. */
export class Step {
  constructor(
    readonly platform: Platform,
    readonly policy: Policy,
    private readonly journal: StepJournal,
    private readonly shift: Shift,
  ) {}

  get run(): Run {
    return this.journal.run;
  }

  get state(): RunState {
    return this.journal.state;
  }

  get workedSeconds(): number {
    return this.journal.workedSeconds;
  }

  get stay(): Stay {
    return this.shift.stay;
  }

  get abandoned(): AbortSignal {
    return this.shift.abandoned;
  }

  get workerId(): string {
    return this.shift.lease.workerId;
  }

  /** Whether the workspace's monthly budget was spent, as of the last commit. */
  get budgetSpent(): boolean {
    return this.journal.surroundings.budgetSpent;
  }

  now(): Date {
    return this.platform.clock.now();
  }

  /** The hold on a dependency, as of the last commit. */
  holdOn({ subject }: Dependency): SeenHold | undefined {
    return this.journal.surroundings.holds.find((hold) => hold.subject === subject);
  }

  /** What to do instead, if the dependency may not be called now. */
  gate(dependency: Dependency): Promise<Outcome | undefined> {
    return passHold(this, dependency);
  }

  /** An outside call that changes nothing, and so can be cut short at any moment. */
  async read<T>(work: (permit: Permit) => Promise<T>): Promise<T> {
    const { limits } = this.policy;
    await this.journal.flush();
    await this.whenLeased();
    this.shift.crashPoint("before_call");
    const seconds = Math.min(limits.stepSeconds, Math.max(0, limits.seconds - this.journal.workedSeconds));
    const { value, cutShort } = await withPermit(this.shift, seconds, this.shift.abandoned, async (permit) => ({
      value: await work({ ...permit, caseId: this.run.caseId }),
      cutShort: permit.signal.aborted,
    }));
    this.shift.crashPoint("after_call");
    if (this.shift.abandoned.aborted) throw new Abandoned();
    // It was the run's own time that ran out, which is no fault of the service's.
    if (cutShort && this.journal.workedSeconds >= limits.seconds) throw new Overtaken();
    return value;
  }

  /** An outside call that changes something. `intent` is committed before the first byte leaves. */
  async write<T>(intent: Changes, work: (permit: Permit) => Promise<T>): Promise<T> {
    await this.whenLeased();
    await this.journal.commit(intent);
    // The commit may have waited out a database that was down for longer than the lease.
    await this.whenLeased();
    this.shift.crashPoint("before_send");
    const value = await withPermit(this.shift, this.policy.limits.stepSeconds, this.shift.lease.revoked, (permit) =>
      work({ ...permit, caseId: this.run.caseId }),
    );
    this.shift.crashPoint("after_send");
    return value;
  }

  private async whenLeased(): Promise<void> {
    await this.shift.lease.whenValid().catch(() => {
      throw new RunLost();
    });
  }
}

export async function withPermit<T>(
  { lease }: Pick<Shift, "lease">,
  seconds: number,
  cancelled: AbortSignal,
  work: (permit: Permit) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const timer = setTimeout(
    () => controller.abort(new DOMException("The step ran out of time", "TimeoutError")),
    seconds * 1000 + TIMER_SLACK_MS,
  );
  cancelled.addEventListener("abort", cancel);
  if (cancelled.aborted) cancel();
  try {
    return await work({
      signal: controller.signal,
      beforeSend() {
        if (!lease.isValid()) throw new Error("the worker had lost touch with the database");
      },
    });
  } finally {
    clearTimeout(timer);
    cancelled.removeEventListener("abort", cancel);
  }
}

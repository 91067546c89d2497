import type { Entry } from "~/server/engine/entries";
import { apply, fold, type RunState } from "~/server/engine/fold";
import { RunLost } from "~/server/engine/lease";
import type { Run, Surroundings } from "~/server/engine/run";
import type { StepJournal } from "~/server/engine/step";
import { addToSpend, isBudgetSpent } from "~/server/performers/model/ask-once";
import type { Clock } from "~/server/platform/clock";
import type { Rehearsal } from "~/server/platform/generated/client";
import { addJobs, rehearseJob } from "~/server/platform/jobs";
import type { Platform } from "~/server/platform/platform";
import { type RehearsalChange, storeEntries } from "./store-entries";

/** The journal of a rehearsal that this worker has claimed. It takes entries, and none of the changes that come with them in a run. */
export class RehearsalJournal implements StepJournal {
  readonly run: Run;
  readonly state: RunState;
  readonly surroundings: Surroundings = { revision: 0, budgetSpent: false, holds: [] };
  readonly clock: Clock = { now: () => new Date(this.platform.clock.now().getTime() + this.aheadMs) };
  private aheadMs: number;
  private storedAt: Date;

  constructor(
    private readonly platform: Platform,
    { id, workspaceId, versionId, caseId, journalLength, workedMs, aheadMs }: Rehearsal,
    queueId: string | undefined,
    readonly entries: Entry[],
  ) {
    // Its own id stands wherever a tool expects a case's, so that no tool can reach the stored case by mistake.
    const ids = { id, workspaceId, caseId: id, queueId: queueId ?? id, versionId: versionId ?? id };
    const first = { number: 1, epoch: 0, retriedBy: null, lineage: [] };
    this.run = { ...ids, ...first, journalLength, workedMs, rehearsal: { about: caseId } };
    this.state = fold(entries);
    this.aheadMs = aheadMs;
    this.storedAt = platform.clock.now();
  }

  get workedSeconds(): number {
    return (this.run.workedMs + this.platform.clock.now().getTime() - this.storedAt.getTime()) / 1000;
  }

  /** Nothing is ever held back, so there is nothing to store. */
  async flush(): Promise<void> {}

  async readBudget(): Promise<void> {
    this.surroundings.budgetSpent = await isBudgetSpent(this.platform, this.run.workspaceId);
  }

  /** The second of two guards: no write's tool is ever asked to send, and were one to try, it could not get past here. */
  commit(): Promise<never> {
    return Promise.reject(new Error("A rehearsal sends no write"));
  }

  skipTo(moment: Date): void {
    this.aheadMs += Math.max(0, moment.getTime() - this.clock.now().getTime());
  }

  /** Throws `RunLost` if the rehearsal was stopped. What the model was paid is counted even then. */
  async append(entries: Entry[], change: RehearsalChange = {}): Promise<void> {
    const { platform, run, aheadMs } = this;
    const usd = entries.reduce((sum, entry) => sum + (("usage" in entry && entry.usage?.usd) || 0), 0);
    if (usd > 0) await addToSpend(platform, run.workspaceId, usd);

    const workedMs = this.workedSeconds * 1000;
    await platform.transaction(async (tx) => {
      const whole = { ...change, aheadMs, workedMs, usd: { increment: usd } };
      if (!(await storeEntries(tx, run, entries, whole, platform.clock.now()))) throw new RunLost();
      if (change.dueAt) await addJobs(tx, [rehearseJob(run.id, { at: change.dueAt })]);
    });
    Object.assign(run, { workedMs, journalLength: run.journalLength + entries.length });
    this.storedAt = platform.clock.now();
    this.entries.push(...entries);
    for (const entry of entries) apply(this.state, entry);
    platform.signals.send("changed", run.workspaceId);
    if (usd > 0) await this.readBudget();
  }
}

import pLimit from "p-limit";
import { recordedWorld } from "~/server/agent-tests/recorded-world";
import { settleEffect } from "~/server/effects/settle-effect";
import type { Equip } from "~/server/engine/equipment";
import { interruptRun, SUSPECT_FROM } from "~/server/engine/interrupt-run";
import { type CrashPoint, type Lease, Stay } from "~/server/engine/lease";
import { type Claim, claimRun } from "~/server/engine/sql/claim-run";
import { workRun } from "~/server/engine/work-run";
import { judgeRuns } from "~/server/evaluations/rubrics/judge-runs";
import { answerClick } from "~/server/notifications/answer-click";
import { deliver } from "~/server/notifications/deliver";
import { after } from "~/server/platform/clock";
import { messageOf } from "~/server/platform/errors";
import { addJobs, type JobPayload, wakeJob } from "~/server/platform/jobs";
import { patiently } from "~/server/platform/patiently";
import type { Platform } from "~/server/platform/platform";
import { clip } from "~/server/platform/wording";
import { admit } from "~/server/queues/admit";
import { rehearse } from "~/server/rehearsals/rehearse";
import { dryWorld } from "~/server/rehearsals/world";
import { carryOn } from "~/server/routines/work/carry-on";
import { chooseEquipment } from "~/server/runs/choose-equipment";
import { fireTrigger } from "~/server/triggers/fire-trigger";
import { webhookSender } from "~/server/webhooks/send-due";
import { coalesce } from "./coalesce";

const ANY_NUMBER = 1000;
/** Hundreds of runs that began in step would stay in step, and each would wait for all the others at every turn. */
const CLAIMS_AT_ONCE = 16;

/** What each job does. It has no timer and fetches no job itself, so tests can drive it one job at a time. */
export class Worker {
  readonly admit: (queueId: string) => Promise<void>;
  readonly webhook: (webhookId: string) => Promise<void>;
  readonly rehearse: (rehearsalId: string) => Promise<void>;
  private readonly carryOn: (workId: string) => Promise<void>;
  private readonly equip: Equip;
  /** The rehearsals that it is carrying on, each with the means to cut its current call short. */
  private readonly rehearsals = new Map<string, AbortController>();
  private readonly draining = new AbortController();
  /** The runs that it is claiming or working, each with the means to cut its current call short. */
  private readonly runs = new Map<string, AbortController>();
  private readonly claiming = pLimit(CLAIMS_AT_ONCE);
  private suspect?: string;

  constructor(
    private readonly platform: Platform,
    readonly lease: () => Lease,
    private readonly crashPoint: (point: CrashPoint) => void = () => {},
  ) {
    this.admit = coalesce((queueId) => admit(platform, queueId));
    this.webhook = webhookSender(platform);
    this.carryOn = coalesce((workId) => {
      const { workerId, revoked } = this.lease();
      return carryOn(platform, workId, workerId, AbortSignal.any([revoked, this.draining.signal]));
    });
    this.rehearse = coalesce(async (id) => {
      const [lease, controller] = [this.lease(), new AbortController()];
      const abandoned = AbortSignal.any([lease.revoked, controller.signal]);
      const shift = { lease, draining: this.draining.signal, abandoned, crashPoint, onProgress() {}, stay: new Stay() };
      this.rehearsals.set(id, controller);
      await rehearse(platform, id, shift, ({ script }) => (script ? recordedWorld(script) : dryWorld)).finally(() =>
        this.rehearsals.delete(id),
      );
    });
    this.equip = chooseEquipment(platform);
  }

  isWorking(runId: string): boolean {
    return this.runs.has(runId);
  }

  /** From now on, each run goes back to its queue at the end of its step. */
  drain(): void {
    this.draining.abort();
  }

  /** Cuts short the model call or read of one run, or of all. */
  abandon(runId?: string): void {
    for (const [id, controller] of [...this.runs, ...this.rehearsals])
      if (runId === undefined || id === runId) controller.abort();
  }

  /** The net under the signal that a run was stopped, since a signal can be lost. */
  async abandonEnded(): Promise<void> {
    if (this.runs.size === 0) return;
    const where = { id: { in: [...this.runs.keys()] }, endedAt: { not: null } };
    for (const { id } of await this.platform.db.run.findMany({ where, select: { id: true } })) this.abandon(id);
  }

  settle({ effectId }: JobPayload<"settle">): Promise<void> {
    const lease = this.lease();
    return settleEffect(this.platform, lease, lease.revoked, effectId);
  }

  deliver({ deliveryId }: JobPayload<"deliver">): Promise<void> {
    return deliver(this.platform, deliveryId);
  }

  click(click: JobPayload<"click">): Promise<void> {
    return answerClick(this.platform, click);
  }

  trigger({ triggerId }: JobPayload<"trigger">): Promise<void> {
    return fireTrigger(this.platform, triggerId, this.draining.signal);
  }

  judge({ workspaceId }: JobPayload<"judge">): Promise<void> {
    return judgeRuns(this.platform, workspaceId, AbortSignal.any([this.lease().revoked, this.draining.signal]));
  }

  routine({ workId }: JobPayload<"routine">): Promise<void> {
    return this.carryOn(workId);
  }

  async wake(job: JobPayload<"wake">): Promise<void> {
    const { runId, queueId } = job;
    if (this.draining.signal.aborted) return addJobs(this.platform, [wakeJob(job, { urgent: true })]);
    // The run is ready again while this worker is still leaving it: stuck in a call since before a takeover, say.
    if (this.runs.has(runId)) return this.later(job);

    const lease = this.lease();
    const controller = new AbortController();
    const abandon = (): void => controller.abort();
    this.runs.set(runId, controller);
    lease.revoked.addEventListener("abort", abandon);
    try {
      const claim = await this.claiming(async () => {
        await lease.whenValid();
        return this.claim(job, lease);
      });
      if (claim) await this.work(claim, lease, controller.signal);
    } finally {
      lease.revoked.removeEventListener("abort", abandon);
      this.runs.delete(runId);
      this.clearSuspect(runId);
    }
    // The run has left its place. If we die before this, the job comes again and does it.
    await this.admit(queueId);
  }

  /** A run that has lost workers twice may be what kills them. Only one such run is worked at a time, so the innocent get past it. */
  private async claim(job: JobPayload<"wake">, { workerId }: Lease): Promise<Claim | undefined> {
    const { platform } = this;
    const claim = await claimRun(platform.shared, job.runId, workerId, SUSPECT_FROM - 1, platform.clock.now());
    if (claim) return claim;
    if ((await platform.db.run.count({ where: { id: job.runId, admitted: true, workerId: null } })) === 0)
      return undefined;
    if (this.suspect) return void (await this.later(job));
    this.suspect = job.runId;
    return claimRun(platform, job.runId, workerId, ANY_NUMBER, platform.clock.now());
  }

  private async work(claim: Claim, lease: Lease, abandoned: AbortSignal): Promise<void> {
    const { platform, crashPoint } = this;
    platform.signals.send("changed", claim.workspaceId);
    try {
      crashPoint("after_claim");
      await workRun(
        platform,
        this.equip,
        {
          lease,
          draining: this.draining.signal,
          abandoned,
          crashPoint,
          onProgress: () => this.clearSuspect(claim.id),
          stay: new Stay(),
        },
        claim,
      );
    } catch (error) {
      if (lease.revoked.aborted) return;
      platform.log.error({ err: error, runId: claim.id, caseId: claim.caseId }, "Work on a run broke off");
      await patiently(
        () => interruptRun(platform, claim, `An error in Casework: ${clip(messageOf(error).trim(), 300)}`),
        lease.revoked,
      );
    }
  }

  private clearSuspect(runId: string): void {
    if (this.suspect === runId) this.suspect = undefined;
  }

  private later(job: JobPayload<"wake">): Promise<void> {
    return addJobs(this.platform, [wakeJob(job, { urgent: true, at: after(this.platform.clock.now(), 1) })]);
  }
}

import { refusalBy } from "~/server/connections/fault-of";
import type { Call } from "~/server/engine/fold";
import { Overtaken } from "~/server/engine/move";
import { type Outcome, refused } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Plan } from "~/server/engine/tool";
import { after } from "~/server/platform/clock";
import { sameJson } from "~/server/platform/fingerprint";
import { inDoubt } from "./after-send";
import { askAbout } from "./ask-about";
import { checkFirst } from "./check-first";
import { described } from "./describe-write";
import { changeEffect, type Effect, type EffectChange } from "./effect";
import { type Ledger, type NextForWrite, nextForWrite } from "./next-for-write";
import { pinDown } from "./pin-down";
import { reconcile } from "./reconcile";
import { asConflict, asDuplicate, asErasedConflict, asErasedDuplicate } from "./report-repeat";
import { rewordingConcerns } from "./reworded";
import { sendWrite } from "./send-write";
import { findHolder } from "./sql/find-holder";
import { identify, type ProposedWrite, type Write } from "./write";

export const WORKER_LOST = "The worker stopped before it could store the reply.";

const SKIPPED = refused(
  "Nobody knows whether this happened, and a person chose to skip it. Do not send it again. Go on without it, and say so when you close the case.",
  "skipped",
);

const canBeResent = ({ action, safety }: Write): boolean =>
  action.nature === "repeatable" || Boolean(safety.resendSeconds);

async function readLedger({ platform }: Step, call: Call, { identity, input }: Write): Promise<Ledger> {
  const read = async (id: string | undefined) => (id ? platform.db.effect.findUnique({ where: { id } }) : null);
  const sent = await read(call.effectId);
  // A write that never happened, and that a person has since corrected, is a new write with a new key.
  const own = sent?.status === "not_applied" && !sameJson(JSON.parse(sent.input), input) ? null : sent;
  return { own, holder: identity === null ? null : await read(await findHolder(platform.shared, identity)) };
}

/** Every write passes through here, before it is sent and again each time that its run comes back to it. */
export async function planWrite(step: Step, call: Call, proposed: ProposedWrite): Promise<Outcome | Plan> {
  if (call.answer?.decision === "skip") return SKIPPED;
  const pinned = await pinDown(step, call, proposed);
  if ("is" in pinned) return pinned;
  const write = identify(pinned, step.run.caseId);
  const now = step.now();
  const { do: action, effect } = nextForWrite(
    await readLedger(step, call, write),
    {
      runId: step.run.id,
      input: write.input,
      mayResend: canBeResent(write) && step.state.tries.spent < step.policy.retry.attempts,
    },
    now,
  );

  if (action === "send") {
    const checked = await checkFirst(step, write, effect);
    const isClear = Array.isArray(checked) && checked.length === 0;
    // What the check saw may be this same write, sent meanwhile by another case. The ledger then knows better.
    if (!isClear && write.identity !== null) {
      const holder = await findHolder(step.platform, write.identity);
      if (holder !== undefined && holder !== effect?.id) throw new Overtaken();
    }
    if (!Array.isArray(checked)) return checked;
    const concerns = effect?.status === "unknown" ? [] : [...(await rewordingConcerns(step, write)), ...checked];
    const told = effect ? { ...write, sentence: effect.sentence } : await described(step, write);
    return { is: "plan", concerns, sentence: told.sentence, carryOut: () => sendWrite(step, call, told, effect) };
  }
  const outcome = await followUp(step, call, write, action, effect);
  return action === "report_conflict" || effect.erasedInput ? outcome : { ...outcome, sentence: effect.sentence };
}

/** For a write that is already in the ledger, and is not to be sent now. */
async function followUp(
  step: Step,
  call: Call,
  write: Write,
  action: Exclude<NextForWrite["do"], "send">,
  effect: Effect,
): Promise<Outcome> {
  const service = write.connection.name;
  const now = step.now();

  const changing = (change: EffectChange, text: string): Outcome => ({
    is: "again",
    entries: [{ kind: "looked", text }],
    within: [(tx) => changeEffect(tx, effect, change, step.now())],
  });
  const data = effect.result ?? undefined;

  switch (action) {
    case "report":
      if (effect.status === "refused") return refusalBy(service, effect.result);
      return { is: "result", result: { ok: true, note: `This was done. ${effect.note ?? ""}`.trim(), data } };
    case "report_duplicate":
      if (effect.erasedInput) return asErasedDuplicate(whereAndWhen(effect, step));
      return asDuplicate(whereAndWhen(effect, step), data);
    case "report_conflict":
      if (effect.erasedInput) return asErasedConflict(whereAndWhen(effect, step), effect.status);
      return asConflict(whereAndWhen(effect, step), effect.status, effect.input);
    case "report_skipped":
      return SKIPPED;
    case "doubt":
      return changing(
        inDoubt(WORKER_LOST, write.safety.lookup?.settleSeconds, now),
        `${WORKER_LOST} The write may or may not have happened.`,
      );
    case "reconcile": {
      const { change, text } = await step.read((permit) => reconcile(step.platform, permit, write, effect));
      return changing(change, text);
    }
    case "wait": {
      const soon = after(now, 1);
      const until = effect.status === "unknown" && effect.dueAt && effect.dueAt > now ? effect.dueAt : soon;
      const text =
        effect.id === call.effectId
          ? `Waiting to learn whether the write reached ${service}.`
          : "Waiting for the same write, sent by another run, to settle.";
      return { is: "wait", on: "write", until, text };
    }
    case "ask":
      // The change also proves, under a lock, that nobody has settled the write since it was read.
      return {
        is: "ask",
        ask: await askAbout(step.platform, effect, write, step.run.caseId),
        within: [(tx) => changeEffect(tx, effect, { status: "asked" }, now)],
      };
  }
}

function whereAndWhen(effect: Effect, step: Step): string {
  return `for ${effect.caseId === step.run.caseId ? "this" : "another"} case, at ${effect.firstSentAt.toISOString()}`;
}

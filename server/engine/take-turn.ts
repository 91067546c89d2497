import type { Entry } from "./entries";
import type { Equipment } from "./equipment";
import { combine, fail, type Move } from "./move";
import type { Proposal } from "./performer";
import type { Step } from "./step";
import { afterReaching, toMove } from "./to-move";

/** Checks the preconditions, then freezes the performer's instructions and the case as they now stand. */
export async function begin(step: Step, equipment: Equipment): Promise<Move> {
  const outcome = await equipment.begin(step);
  if (outcome.is !== "ready") return toMove(step, equipment, { sentence: "Check what the agent needs" }, outcome);
  const { performer } = equipment;
  return combine(outcome, {
    entries: [{ kind: "started", performer: performer.name, ...(await performer.freeze()), brief: outcome.brief }],
  });
}

/** Asks the performer for the next calls. */
export async function takeTurn(step: Step, equipment: Equipment): Promise<Move> {
  const { performer } = equipment;
  const subject = { sentence: "Decide the next step" };
  const held = performer.dependency && (await step.gate(performer.dependency));
  if (held) return toMove(step, equipment, subject, held);

  const propose = (signal: AbortSignal): Promise<Proposal> => performer.propose(step.run.caseId, step.state, signal);
  const proposal = await (performer.dependency ? step.read(({ signal }) => propose(signal)) : propose(step.abandoned));
  if (proposal.is === "failed") return fail(proposal.failure);
  if (proposal.is === "fault") {
    const { fault, usage } = proposal;
    const entries: Entry[] = usage ? [{ kind: "discarded", why: "unusable", usage }] : [];
    return toMove(step, equipment, subject, { is: "fault", fault, entries });
  }
  const entry: Entry =
    proposal.is === "cut_off"
      ? { kind: "discarded", why: "cut_off", usage: proposal.usage }
      : { kind: "turn", content: proposal.content, stop: proposal.stop, usage: proposal.usage, at: proposal.at };
  return { ...afterReaching(step, performer.dependency), entries: [entry] };
}

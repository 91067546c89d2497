import { fingerprint, sameJson } from "~/server/platform/fingerprint";
import { newId } from "~/server/platform/ids";
import { asSentence } from "~/server/platform/wording";
import type { Answer } from "./entries";
import type { Equipment } from "./equipment";
import { failure } from "./failures";
import { type Approval, type Call, type RunState, standingFor } from "./fold";
import { fail, type Move } from "./move";
import { type Outcome, refused } from "./outcome";
import type { Policy } from "./policy";
import { applyRules } from "./rules";
import type { Step } from "./step";
import { tellOfRequests } from "./tell-of-requests";
import { toMove } from "./to-move";
import { type Concern, offeredOf } from "./tool";

export function teamTextsOf(policy: Policy, state: Pick<RunState, "saidByPeople">): string[] {
  return [policy.aop, ...state.saidByPeople];
}

/** Takes one call as far as it can go: through its schema, the rules and any approval, to its tool. */
export async function makeCall(step: Step, equipment: Equipment, call: Call): Promise<Move> {
  const { name, input: given } = standingFor(call);
  const named = equipment.tools.get(name);
  const tool = named?.onlyHeld && !call.held ? undefined : named;
  const prepared = tool?.prepare(given) ?? {
    problem: `There is no tool called ${name}. Use one of: ${offeredOf(equipment.tools.values())
      .map((each) => each.name)
      .join(", ")}.`,
  };
  if ("problem" in prepared)
    return toMove(step, equipment, { sentence: `Use ${name}`, call }, refused(prepared.problem, "invalid"));

  const { input, sentence } = prepared;
  const approval = call.approval && sameJson(call.approval.input, input) ? call.approval : undefined;
  const finish = (outcome: Outcome, concerns?: string[]): Move =>
    toMove(
      step,
      equipment,
      { sentence: outcome.sentence ?? sentence, call, concerns },
      tellOfRequests(call, tellOf(approval, outcome)),
    );
  const print = (): string => fingerprint(name, input);

  if (call.answer?.decision === "expire" && call.asked?.request !== "corrected_input") {
    return fail(failure("request_expired", `Nobody answered “${call.asked?.title}” before its deadline.`), sentence);
  }
  if (call.asked?.request === "approval" && call.answer?.decision === "reject") {
    return finish({
      ...refused(rejection(call.answer), "rejected"),
      rejectedCall: print(),
      sentence: call.asked.title,
    });
  }
  if (step.state.rejectedCalls.size > 0 && step.state.rejectedCalls.has(print())) {
    return finish(
      refused("This very call was already rejected, so it was not made and nobody was asked again.", "rejected"),
    );
  }

  const verdict = applyRules(tool?.aboveRules ? [] : step.policy.rules, {
    tool: name,
    input,
    teamTexts: teamTextsOf(step.policy, step.state),
  });
  const denial =
    verdict.action === "deny" &&
    refused(`${verdict.why} Nothing was done. Do not look for another way to do it.`, "denied");
  // A rule added since a write was sent cannot undo it, so the ledger speaks first.
  if (denial && !call.effectId) return finish(denial);

  const plan = await prepared.plan(step, call);
  if (plan.is !== "plan") return finish(plan);
  if (denial) return finish(denial);

  const concerns: Concern[] = [
    ...(plan.concerns ?? []),
    ...(verdict.action === "ask" ? [{ id: "rule", why: verdict.why }] : []),
  ];
  const open = concerns.filter(({ id }) => !approval?.concerns.includes(id));
  if (open.length === 0) return finish({ sentence: plan.sentence, ...(await plan.carryOut()) });
  const ask = {
    id: newId(),
    kind: "approval" as const,
    title: plan.sentence ?? sentence,
    description: open.map(({ why }) => why).join("\n\n"),
    tool: name,
    input,
    context: open.find(({ context }) => context)?.context,
  };
  return finish(
    { is: "ask", ask },
    open.map(({ id }) => id),
  );
}

export function cancelCall(step: Step, equipment: Equipment, call: Call, why: string): Move {
  const prepared = equipment.tools.get(call.name)?.prepare(call.input);
  const sentence = prepared && "sentence" in prepared ? prepared.sentence : `Use ${call.name}`;
  return toMove(step, equipment, { sentence, call }, refused(`This call was not made. ${why}`, "cancelled"));
}

function rejection({ by, comment, expired }: Answer): string {
  if (expired) return "Nobody answered before the deadline, which counts as a rejection. Nothing was done.";
  return `Rejected by ${by}${comment ? `, who said: ${asSentence(comment)}` : "."} Nothing was done.`;
}

/** The model must learn that a person approved its call, and above all that they changed it. */
function tellOf(approval: Approval | undefined, outcome: Outcome): Outcome {
  if (!approval || outcome.is !== "result" || outcome.result.mark === "rejected") return outcome;
  const note = [approvalNote(approval), outcome.result.note].filter(Boolean).join(" ");
  return { ...outcome, result: { ...outcome.result, note, corrected: approval.corrected || undefined } };
}

export function approvalNote({ by, comment, corrected, input }: Approval): string {
  const approved = corrected
    ? `Approved by ${by} with corrections. In place of your arguments, these were used: ${JSON.stringify(input)}.`
    : `Approved by ${by}.`;
  return comment ? `${approved} They said: ${asSentence(comment)}` : approved;
}

import type { Action } from "~/connections/kit";
import type { OpenConnection } from "~/server/connections/open-connection";
import { asConflict, asDuplicate } from "~/server/effects/report-repeat";
import { identify } from "~/server/effects/write";
import { callsOf } from "~/server/engine/fold";
import type { Outcome } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Tool } from "~/server/engine/tool";
import { unfoldCall } from "~/server/engine/unfold-call";
import { sameJson } from "~/server/platform/fingerprint";

const WHERE = "for this case";

/** What the ledger would say of a write with the identity of one that this rehearsal has made. */
export function asRepeat(
  tool: Tool,
  { connection, action }: { connection: OpenConnection; action: Action },
  input: unknown,
  { state, run }: Step,
): Outcome | undefined {
  if (action.nature !== "write") return undefined;
  const identityOf = (given: unknown): string | null =>
    identify({ connection, action, input: given, sentence: "" }, run.caseId).identity;
  const identity = identityOf(input);
  for (const { name, input: given, approval, result } of callsOf(state).flatMap(unfoldCall)) {
    const earlier = name === tool.name && result?.ok && tool.prepare(approval?.input ?? given);
    if (!earlier || "problem" in earlier || identityOf(earlier.input) !== identity) continue;
    return sameJson(earlier.input, input)
      ? asDuplicate(WHERE, result.data)
      : asConflict(WHERE, "applied", JSON.stringify(earlier.input));
  }
  return undefined;
}

import { z } from "zod";
import { type Failure, type HostCode, isHostCode } from "~/server/engine/failures";

export const remedyView = z.discriminatedUnion("do", [
  z.object({ do: z.literal("retry") }),
  z.object({ do: z.literal("dismiss") }),
  /** The page where the cause is put right. */
  z.object({ do: z.literal("open"), label: z.string(), link: z.string() }),
]);

type Remedy = z.output<typeof remedyView>;

export interface Circumstances {
  failure: Failure;
  /** `changed` once another version has been published, and `routineChanged` once the run's routine is no longer live. */
  agent: { slug: string; name: string; changed: boolean; routineChanged: boolean };
  /** What the failure came from: the model account, or a connection. `held` while it is known to be failing. */
  source: { name: string; link: string; label: string; held: boolean; changed: boolean } | undefined;
  /** Only where one run is meant. */
  case?: { id: string; changed: boolean };
}

export interface Diagnosis {
  /** Completes "41 runs: …". */
  cause: string;
  remedy: Remedy;
}

const RETRY: Remedy = { do: "retry" };
const open = (label: string, link: string): Remedy => ({ do: "open", label, link });

/** Whether the same code in two agents is two causes, each put right in its own agent. */
export function liesWithAgent({ class: kind, code }: Failure): boolean {
  return ["input", "limit", "logic"].includes(kind) && code !== "request_expired";
}

/** A failure in plain words, and the one thing to do about it now. Once its cause has been seen to, that is a retry. */
export function diagnose({ failure, agent, source, case: item }: Circumstances): Diagnosis {
  const service = source?.name ?? "A service";
  const toSource = source ? open(source.label, source.link) : RETRY;
  const toAgent = (label: string, panel = "") => (agent.changed ? RETRY : open(label, `/agents/${agent.slug}${panel}`));
  const toLimits = toAgent("Open the agent's limits", "?panel=limits");
  const toAop = toAgent("Edit the AOP");
  const toRoutine = agent.routineChanged ? RETRY : toAgent("Open the routine", "/routine");
  const toCase =
    item && (item.changed || agent.changed ? RETRY : open("Open the case to edit it", `/cases/${item.id}`));
  const byHand = toCase ?? { do: "dismiss" };

  if (failure.class === "business" || !isHostCode(failure.code)) {
    const why = failure.code === "unclassified" ? "with no error code" : `with “${failure.code.replaceAll("_", " ")}”`;
    return { cause: `The agent gave up ${why}`, remedy: byHand };
  }
  // The workspace's budget and a run's own share a code, and only the message tells them apart.
  if (failure.code === "budget_exceeded" && failure.message.includes("monthly"))
    return { cause: "The monthly model budget ran out", remedy: open("Open Settings", "/settings") };

  const outage: [string, Remedy] = [`${service} was not available`, RETRY];
  const known: Record<HostCode, [string, Remedy]> = {
    network: outage,
    rate_limited: outage,
    unavailable: outage,
    retries_exhausted: outage,
    outcome_unknown: ["A write may or may not have happened", open("Open the inbox", "/inbox")],
    connection_unresolved: source?.held
      ? [`${service} needs re-authorising`, toSource]
      : [`${service} needed re-authorising`, RETRY],
    permission_denied: [`${service} refused access`, source?.changed ? RETRY : toSource],
    precondition_failed: [
      source ? `Something is missing in ${source.name}` : `A precondition of ${agent.name} was not met`,
      source?.held ? toAgent("Open the agent") : RETRY,
    ],
    invalid_input: [`The model could not use what ${agent.name} sent it`, toCase ?? toAgent("Open the agent")],
    content_too_large: [`The work was too large for ${agent.name}`, toCase ?? toAop],
    budget_exceeded: [`${agent.name} reached its limit on cost or tokens`, toLimits],
    timed_out: [`${agent.name} reached its time limit`, toLimits],
    too_many_steps: [`${agent.name} reached its limit on steps`, toLimits],
    loop_detected: [`${agent.name} went round in circles`, toAop],
    too_many_rejections: [`People kept rejecting what ${agent.name} asked`, toAop],
    request_expired: ["Nobody answered in time", RETRY],
    unresolved: [`${agent.name} stopped without closing the case`, toAop],
    model_refused: [`The model declined to work for ${agent.name}`, byHand],
    assertion_failed: [`A check in the routine of ${agent.name} did not hold`, toRoutine],
    routine_error: [`The routine of ${agent.name} went wrong`, toRoutine],
    journal_corrupt: ["The stored history is damaged", RETRY],
    crash_loop: ["The worker kept crashing at the same step", RETRY],
  };
  const [cause, remedy] = known[failure.code];
  return { cause, remedy };
}

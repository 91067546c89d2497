import { differences, whyUncorrectable } from "~/connections/browser/writes/correct";
import { submitInput } from "~/connections/browser/writes/request";
import type { WriteAction } from "~/connections/kit";
import { actionAsTool } from "~/server/connections/connection-tools";
import type { OpenConnection } from "~/server/connections/open-connection";
import { toolNameOf } from "~/server/connections/tool-name";
import { planWrite } from "~/server/effects/plan-write";
import type { Call } from "~/server/engine/fold";
import { approvalNote } from "~/server/engine/make-call";
import { combine } from "~/server/engine/move";
import { type Outcome, refused } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Plan, Tool } from "~/server/engine/tool";
import { sameJson } from "~/server/platform/fingerprint";
import { withEvidence } from "./evidence-capture";
import { openVisit } from "./open-visit";
import type { Portal } from "./portal";
import { hasBeenIn, visitWith } from "./step-tool";

type Answered = Extract<Outcome, { is: "result" }>;

/** Bounds a page that polls, or that tries again for ever. */
const MOST_REQUESTS = 20;

const GONE = refused("The page no longer makes this request, so it was not sent. Go by what the page shows.");
const ENDLESS = refused(
  `The page made more than ${MOST_REQUESTS} requests that may write in this one step, so the rest were not sent. Any that only read must be listed in the connection's settings.`,
);

/**
 * After a wait or a crash, the page that made the request is gone. The step is then made again from its checkpoint,
 * which gives the same request with fresh one-time tokens. While the page is still there, this does nothing.
 */
async function holdAgain(portal: Portal, step: Step, call: Call): Promise<Outcome> {
  const { slug, actions, config } = portal.connection;
  const action = actions.find(({ name }) => toolNameOf(slug, name) === call.name);
  if (!action || !("step" in action)) return GONE;
  const input = action.input.parse(call.held?.callApproval?.input ?? call.input);
  const outcome = await visitWith(portal, action, action.canonical?.(input, config) ?? input, step, call);
  return outcome.is === "result" ? { ...outcome, result: { ...GONE.result, data: outcome.result.data } } : outcome;
}

function asChanged(before: unknown, now: unknown): Outcome {
  const { fields, parts } = differences(submitInput.parse(before), submitInput.parse(now));
  const note =
    "The page was loaded again and now makes a different request, so it was not sent. A field that differs each time must be listed among the connection's one-time fields.";
  return { is: "result", result: { ok: false, note, data: JSON.stringify({ differsIn: [...parts, ...fields], now }) } };
}

/** The step goes on, to see what the portal has made of it. */
function released(call: Call, sentence: string, { result, entries = [], ...rest }: Answered): Outcome {
  const { approval } = call;
  const note = [approval && approvalNote(approval), result.note].filter(Boolean).join(" ") || undefined;
  const told = { ...result, note, corrected: approval?.corrected || undefined };
  return {
    ...rest,
    is: "again",
    entries: [...entries, { kind: "released", call: call.index, sentence, result: told }],
  };
}

/** For a request that the ledger answers. It must not stand for an action, or a request, that is still to come. */
function unsent(step: Step, call: Call, sentence: string, answered: Answered): Outcome {
  const { ok, mark, note } = answered.result;
  const { method, path } = submitInput.parse(call.held?.input);
  // A path is the page's own text, and a note is the host's.
  const about = /^[\w/.-]{1,80}(\?|$)/.test(path) ? `${method} ${path.replace(/\?.*/s, "")}: ` : "";
  const outcome = { ...answered, result: { ...answered.result, note: mark ? `${about}${note}` : note } };
  const goesOn = !call.held?.own || (ok && mark === "duplicate" && hasBeenIn(step.stay));
  return goesOn ? released(call, sentence, outcome) : outcome;
}

/** The request that a step caused, as a write like any other: the rules, approvals and the ledger all go by it. */
export function submitTool(portal: Portal, action: WriteAction<unknown, unknown, unknown>): Tool {
  async function plan(step: Step, call: Call, input: unknown, sentence: string): Promise<Outcome | Plan> {
    if (!call.effectId && (call.released?.length ?? 0) >= MOST_REQUESTS) return ENDLESS;
    const { visit, changes } = await openVisit(portal, step, call);
    const connection: OpenConnection = {
      ...portal.connection,
      use: (options, work) => portal.connection.use({ ...options, visit }, work),
    };
    const planned = await planWrite(step, call, { connection, action, input, sentence });
    if (planned.is === "result") return unsent(step, call, sentence, planned);
    if (planned.is !== "plan") return planned;

    async function carryOut(send: Plan["carryOut"]): Promise<Outcome> {
      const again = await holdAgain(portal, step, call);
      const held = again.entries?.find((entry) => entry.kind === "held");
      if (!held) return again;
      const before = { within: again.within, entries: again.entries?.filter((entry) => entry !== held) };
      if (![call.held?.input, input].some((known) => sameJson(known, held.input)))
        return { ...asChanged(call.held?.input, held.input), ...before };
      const sent = await send();
      const outcome = { ...sent, ...combine(combine(before, changes()), sent) };
      if (outcome.is !== "result") return withEvidence(portal, step, visit, outcome);
      // With no status, it is Casework that refused, and the page has nothing to add.
      const hasLeft = outcome.result.ok || "status" in Object(JSON.parse(outcome.result.data ?? "null"));
      return hasLeft ? released(call, sentence, outcome) : outcome;
    }
    return { ...planned, carryOut: () => carryOut(planned.carryOut) };
  }
  return {
    ...actionAsTool(portal.connection, action, plan),
    onlyHeld: true,
    whyUncorrectable: (asked, corrected) => whyUncorrectable(submitInput.parse(asked), submitInput.parse(corrected)),
  };
}

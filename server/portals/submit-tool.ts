import type { WriteAction } from "~/connections/kit";
import { actionAsTool } from "~/server/connections/connection-tools";
import type { OpenConnection } from "~/server/connections/open-connection";
import { toolNameOf } from "~/server/connections/tool-name";
import { planWrite } from "~/server/effects/plan-write";
import type { Call } from "~/server/engine/fold";
import { combine } from "~/server/engine/move";
import { type Outcome, refused } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Plan, Tool } from "~/server/engine/tool";
import { withEvidence } from "./evidence-capture";
import { openVisit } from "./open-visit";
import type { Portal } from "./portal";
import { visitWith } from "./step-tool";

const GONE = refused(
  "The page no longer makes this request, so nothing was sent. Read the page, and go by what it shows.",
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

/** The request that a step caused, as a write like any other: the rules, approvals and the ledger all go by it. */
export function submitTool(portal: Portal, action: WriteAction<unknown, unknown, unknown>): Tool {
  async function plan(step: Step, call: Call, input: unknown, sentence: string): Promise<Outcome | Plan> {
    const { visit, changes } = await openVisit(portal, step, call);
    const connection: OpenConnection = {
      ...portal.connection,
      use: (options, work) => portal.connection.use({ ...options, visit }, work),
    };
    const planned = await planWrite(step, call, { connection, action, input, sentence });
    if (planned.is !== "plan") return planned;

    async function carryOut(send: Plan["carryOut"]): Promise<Outcome> {
      const again = await holdAgain(portal, step, call);
      if (!again.entries?.some(({ kind }) => kind === "held")) return again;
      const before = { within: again.within, entries: again.entries.filter(({ kind }) => kind !== "held") };
      const sent = await send();
      const outcome = { ...sent, ...combine(combine(before, changes()), sent) };
      if (outcome.is !== "result") return withEvidence(portal, step, visit, outcome);
      // The step goes on, to see what the portal has made of it.
      const { result, entries = [], ...rest } = outcome;
      return { ...rest, is: "again", entries: [...entries, { kind: "released", call: call.index, sentence, result }] };
    }
    return { ...planned, carryOut: () => carryOut(planned.carryOut) };
  }
  return { ...actionAsTool(portal.connection, action, plan), onlyHeld: true };
}

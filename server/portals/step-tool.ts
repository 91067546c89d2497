import type { Stay, StepAction, StepReport } from "~/connections/kit";
import { actionAsTool } from "~/server/connections/connection-tools";
import { caught, dependencyOf, faultOf, refusalBy, replyOf } from "~/server/connections/fault-of";
import { labelled } from "~/server/connections/label-practice";
import { toolNameOf } from "~/server/connections/tool-name";
import type { Call } from "~/server/engine/fold";
import { combine } from "~/server/engine/move";
import type { Outcome } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Tool } from "~/server/engine/tool";
import { afterStep } from "./after-step";
import { withEvidence } from "./evidence-capture";
import { withDescription } from "./lessons/with-description";
import { openVisit } from "./open-visit";
import type { Portal } from "./portal";

export type PortalAction = StepAction<unknown, unknown, unknown>;

const visited = new WeakSet<Stay>();

/** False after a wait or a crash, when the run's page is no longer open. */
export const hasBeenIn = (stay: Stay): boolean => visited.has(stay);

/** Takes a step as far as its result, or as far as the first request that would write. It sends no write. */
export async function visitWith(
  portal: Portal,
  action: PortalAction,
  input: unknown,
  step: Step,
  call: Call,
): Promise<Outcome> {
  const { connection } = portal;
  const dependency = dependencyOf(connection);
  const held = await step.gate(dependency);
  if (held) return held;

  const { visit, changes, spent, keepIfRehearsing } = await openVisit(portal, step, call);
  visited.add(step.stay);
  // The report is taken aside, or a password such as "held" would be masked out of its own shape.
  const reports: StepReport[] = [];
  const answer = await step.read((permit) =>
    caught(
      connection.use(permit, async (link) => reports.push(await action.step(Object.assign(link, { visit }), input))),
    ),
  );
  if ("error" in answer) {
    const { error } = answer;
    const failed: Outcome =
      error.kind === "refused"
        ? refusalBy(connection.name, replyOf(error))
        : { is: "fault", fault: faultOf(error, dependency) };
    return withEvidence(portal, step, visit, { ...failed, entries: spent });
  }
  await keepIfRehearsing();
  const [report = { is: "busy" }] = reports;
  const outcome = await withEvidence(portal, step, visit, afterStep(portal, step, call, report));
  const sentence = labelled(connection, action.sentence(input, connection.name));
  return withDescription({ ...outcome, ...combine(changes(), outcome) }, sentence, visit.lessons.description);
}

export function stepTool(portal: Portal, action: PortalAction): Tool {
  const tool = actionAsTool(portal.connection, action, async (step, call, input) => ({
    is: "plan",
    carryOut: () => visitWith(portal, action, input, step, call),
  }));
  return { ...tool, step: { does: action.does, submitsAs: toolNameOf(portal.connection.slug, "submit") } };
}

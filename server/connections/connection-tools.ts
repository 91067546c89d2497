import { type Action, type ReadAction, ServiceError } from "~/connections/kit";
import { planWrite } from "~/server/effects/plan-write";
import { parseArguments } from "~/server/engine/define-tool";
import type { Fault } from "~/server/engine/failures";
import type { Call } from "~/server/engine/fold";
import { type Outcome, refused } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import type { Plan, Tool } from "~/server/engine/tool";
import { caught, dependencyOf, faultOf, refusalBy, replyOf } from "./fault-of";
import { inputSchemaOf } from "./kinds";
import { labelled } from "./label-practice";
import type { OpenConnection } from "./open-connection";
import { withoutStalling } from "./optional-connection";
import { isAsPinned } from "./pinned-tools";
import type { Resource } from "./resources";
import { toolNameOf } from "./tool-name";

const CHANGED = refused(
  "This tool has changed since the run began, so the run cannot use it. Nothing was done.",
  "invalid",
);

/** One action of a connection, as a tool. `resources` are those of the connection that the agent version names. */
export function connectionTool(
  connection: OpenConnection,
  action: Exclude<Action, { step: unknown }>,
  resources: Resource[],
): Tool {
  const isDiscovered = !connection.connector.actions.includes(action);
  const ease = connection.optional ? withoutStalling : (outcome: Outcome): Outcome => outcome;

  async function plan(step: Step, call: Call, input: unknown, sentence: string): Promise<Outcome | Plan> {
    if (isDiscovered && !call.effectId && !(await isAsPinned(step, tool))) return CHANGED;
    const findMissing = (error: ServiceError) => missingResource(step, resources, error);
    if (action.nature === "read")
      return { is: "plan", carryOut: async () => ease(await read(step, connection, action, input, findMissing)) };
    const planned = await planWrite(step, call, { connection, action, input, sentence, findMissing });
    return planned.is === "plan" ? { ...planned, carryOut: async () => ease(await planned.carryOut()) } : ease(planned);
  }

  const tool = actionAsTool(connection, action, plan);
  return tool;
}

type Planner = (step: Step, call: Call, input: unknown, sentence: string) => Promise<Outcome | Plan>;

export function actionAsTool(connection: OpenConnection, action: Action, plan: Planner): Tool {
  return {
    name: toolNameOf(connection.slug, action.name),
    description: `${connection.name}: ${action.description}`,
    inputSchema: inputSchemaOf(action),
    nature: action.nature === "read" ? "read" : "write",
    prepare(given) {
      const parsed = canonical(connection, action, given);
      if ("problem" in parsed) return parsed;
      const { input } = parsed;
      const sentence = labelled(connection, action.sentence(input, connection.name));
      return { input, sentence, plan: (step, call) => plan(step, call, input, sentence) };
    },
  };
}

function canonical(
  connection: OpenConnection,
  action: Action,
  given: unknown,
): { input: unknown } | { problem: string } {
  const parsed = parseArguments(action.input, given);
  if ("problem" in parsed || !action.canonical) return parsed;
  try {
    return { input: action.canonical(parsed.input, connection.config) };
  } catch (error) {
    if (error instanceof ServiceError) return { problem: `${connection.name} ${error.message}` };
    throw error;
  }
}

/** A "not found" is the model's to deal with, unless what has gone is something that every case needs. */
async function missingResource(step: Step, resources: Resource[], error: ServiceError): Promise<Fault | undefined> {
  if (error.details.status !== 404 && !error.details.notFound) return undefined;
  for (const resource of resources) {
    const fault = await step.read((permit) => resource.lookUp(permit, step.now()));
    if (fault?.kind === "missing") return fault;
  }
  return undefined;
}

async function read(
  step: Step,
  connection: OpenConnection,
  action: ReadAction<unknown, unknown, unknown>,
  input: unknown,
  findMissing: (error: ServiceError) => Promise<Fault | undefined>,
): Promise<Outcome> {
  const dependency = dependencyOf(connection);
  const held = await step.gate(dependency);
  if (held) return held;
  const answer = await step.read((permit) => caught(connection.use(permit, (link) => action.read(link, input))));
  if ("value" in answer)
    return { is: "result", result: { ok: true, data: JSON.stringify(answer.value) }, reached: dependency };
  if (answer.error.kind !== "refused") return { is: "fault", fault: faultOf(answer.error, dependency) };
  const missing = await findMissing(answer.error);
  return missing
    ? { is: "fault", fault: missing }
    : { ...refusalBy(connection.name, replyOf(answer.error)), reached: dependency };
}

import { dependencyOf } from "~/server/connections/fault-of";
import type { Entry } from "~/server/engine/entries";
import type { Call } from "~/server/engine/fold";
import { firstPage } from "~/server/engine/large-results";
import { approvalNote } from "~/server/engine/make-call";
import { type Outcome, succeeded } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import { essenceOf, type PreparedCall, type Tool } from "~/server/engine/tool";
import { keepFile } from "~/server/files/stored-file";

import type { AgentEquipment } from "~/server/runs/equip";
import { asRepeat } from "./as-repeat";
import { madeUpReply } from "./made-up-reply";
import type { World } from "./world";

/** The built-in tools that look at what others have stored. */
const LOOK_OUTSIDE = ["list_cases", "read_file", "read_result"];

/** The performer is not told that it is rehearsing, since it should do just what it would do for real. */
const DONE = "This was done.";
const NO_PAGE = "What this submitted was done. The page that follows it cannot be shown, so go on without it.";

interface Stage {
  equipment: AgentEquipment;
  world: World;
  entries: readonly Entry[];
}

async function read(prepared: PreparedCall, step: Step, call: Call): Promise<Outcome> {
  const plan = await prepared.plan(step, call);
  return plan.is === "plan" ? plan.carryOut() : plan;
}

async function keepIfLarge(outcome: Outcome, step: Step): Promise<Outcome> {
  if (outcome.is !== "result") return outcome;
  const { result, whole } = firstPage(outcome.result);
  if (whole) await keepFile(step.platform, step.run.caseId, { ...whole, addedBy: null, createdAt: step.now() });
  return { ...outcome, result };
}

/** The portal never got what a step's action submitted, so there is no next page for the step to wait for. */
function afterUnsent({ step }: Tool, { released }: Call): Outcome | undefined {
  const last = released?.at(-1);
  if (step?.does !== "act" || !last?.own) return undefined;
  return { is: "result", result: { ok: true, note: NO_PAGE, data: last.result.data } };
}

/** A held request's result is not its step's, which goes on. */
function asReleased(outcome: Outcome, { sentence }: PreparedCall, call: Call): Outcome {
  if (outcome.is !== "result" || !call.held) return outcome;
  const { approval } = call;
  const { entries = [] } = outcome;
  const result = approval?.corrected
    ? { ...outcome.result, note: approvalNote(approval), corrected: true }
    : outcome.result;
  return { is: "again", entries: [...entries, { kind: "released", call: call.index, sentence, result }] };
}

/** As in a run, a step tells its performer that a person corrected what it submitted. */
function withCorrection(outcome: Outcome, { released = [] }: Call): Outcome {
  const told = released.findLast(({ own, result }) => own && result.corrected)?.result.note;
  if (!told || outcome.is !== "result") return outcome;
  const { note = "" } = outcome.result;
  const whole = note.includes(told) ? note : `${told} ${note}`.trim();
  return { ...outcome, result: { ...outcome.result, note: whole, corrected: true } };
}

/** Of a write's own tool, only the check of its arguments is used. */
function staged(tool: Tool, { equipment, world, entries }: Stage): Tool {
  const service = equipment.services.get(tool.name);
  const nature = tool.nature === "write" ? "write" : "read";
  const dependency = service && dependencyOf(service.connection);

  async function pretend(input: unknown, step: Step): Promise<Outcome> {
    if (!service) return succeeded(DONE);
    return succeeded(DONE, await madeUpReply(step.platform, service.connection.id, service.action.name, input));
  }

  async function carryOut(prepared: PreparedCall, step: Step, call: Call): Promise<Outcome> {
    const { input, sentence } = prepared;
    // No hold applies to a rehearsal, but its attempts run out as a run's do.
    const exhausted = dependency && (await step.gate(dependency));
    if (exhausted) return exhausted;
    const isForWorld = service !== undefined || nature === "read";
    const outside = { tool: tool.name, input: essenceOf(tool, input), sentence, dependency };
    const told = isForWorld
      ? world.call({ ...outside, nature, step: tool.step && { ...tool.step, call } }, entries)
      : "for_real";
    if (nature === "read") {
      const answer = told === "for_real" ? (afterUnsent(tool, call) ?? (await read(prepared, step, call))) : told;
      return withCorrection(answer, call);
    }
    const outcome = told === "for_real" ? await pretend(input, step) : told;
    if (outcome.is !== "result") return outcome;
    return asReleased({ ...outcome, result: { ...outcome.result, unsent: true } }, prepared, call);
  }

  return {
    ...tool,
    prepare(given) {
      const prepared = tool.prepare(given);
      if ("problem" in prepared) return prepared;
      return {
        ...prepared,
        plan: async (step, call) =>
          (service && asRepeat(tool, service, prepared.input, step)) ?? {
            is: "plan",
            carryOut: async () => keepIfLarge(await carryOut(prepared, step, call), step),
          },
      };
    },
  };
}

/** The agent's tools as a rehearsal has them. Those that only ask, wait or close the case are as they are. */
export function stageTools(stage: Stage): Map<string, Tool> {
  const { tools, services } = stage.equipment;
  const isStaged = ({ name, nature }: Tool): boolean =>
    nature === "write" || services.has(name) || LOOK_OUTSIDE.includes(name);
  return new Map([...tools].map(([name, tool]) => [name, isStaged(tool) ? staged(tool, stage) : tool]));
}

import type { Artefact, Trouble, Visit } from "~/connections/kit";
import type { Entry } from "~/server/engine/entries";
import type { Outcome } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import { newId } from "~/server/platform/ids";
import { storingEvidence } from "./evidence-store";
import type { Portal } from "./portal";

/** Less than the time that the ledger allows for a write's reply to be stored. */
const CAPTURE_MS = 13_000;

/** For a failure that the connector did not classify: an error, a step out of time, or a submit that went wrong. */
function troubleIn(outcome: Outcome): Trouble | undefined {
  const other = { category: "OTHER", subType: "OTHER", confident: true };
  if (outcome.is === "result" && !outcome.result.ok)
    return { ...other, message: outcome.result.note ?? "The step did not work." };
  if (outcome.is !== "fault" && outcome.is !== "doubt") return undefined;
  const { kind, message, status } = outcome.fault;
  if (!["network", "unavailable", "rate_limited"].includes(kind)) return { ...other, message };
  return { ...other, category: "SERVICE_UNAVAILABLE", subType: status ? "HTTP_ERROR" : "OTHER", message };
}

async function capture({ connection }: Portal, step: Step, visit: Visit, problem: string): Promise<Artefact[]> {
  // They are masked already, and are taken aside because `use` would mask their bytes as if they were JSON.
  let artefacts: Artefact[] = [];
  try {
    // The time is its own, since the step's may be the very thing that ran out.
    await connection.use({ signal: AbortSignal.timeout(CAPTURE_MS) }, async (link) => {
      artefacts = (await connection.connector.evidence?.(Object.assign(link, { visit }), problem)) ?? [];
    });
  } catch (error) {
    step.platform.log.warn({ err: error, runId: step.run.id }, "The evidence of a step could not be captured");
  }
  return artefacts;
}

/** The same outcome, with evidence if it is a failure or a question. A rehearsal keeps none. */
export async function withEvidence(portal: Portal, step: Step, visit: Visit, outcome: Outcome): Promise<Outcome> {
  const { entries = [], within = [] } = outcome;
  const told = entries.findLast((entry) => entry.kind === "troubled");
  const trouble = told?.trouble ?? troubleIn(outcome);
  if (!trouble || visit.rehearsing) return outcome;
  const artefacts = await capture(portal, step, visit, trouble.message);
  if (artefacts.length === 0) return outcome;

  const evidence = newId();
  const troubled: Entry = { kind: "troubled", trouble, evidence };
  const changes = {
    entries: told ? entries.map((entry) => (entry === told ? troubled : entry)) : [...entries, troubled],
    within: [...within, storingEvidence(step, evidence, trouble, artefacts)],
  };
  if (outcome.is !== "ask") return { ...outcome, ...changes };
  return { ...outcome, ...changes, ask: { ...outcome.ask, context: { ...outcome.ask.context, evidence } } };
}

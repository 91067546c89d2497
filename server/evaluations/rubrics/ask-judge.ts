import { definitionOf } from "~/server/agents/definition";
import { isPassing } from "~/server/engine/failures";
import { readJournal } from "~/server/engine/sql/read-journal";
import { loadPinned, withSnippets } from "~/server/library/pins";
import { askOnce, payingAccount } from "~/server/performers/model/ask-once";
import type { Platform } from "~/server/platform/platform";
import { toTimeline } from "~/server/runs/timeline";
import type { Found } from "../finding";
import { JUDGE_PROMPT, questionFor } from "./prompt";
import { readVerdicts } from "./read-verdicts";

export type Judged = { usd: number } & ({ findings: Found[] } | { problem: string; mayPass: boolean });

/** One call to the agent's model, about one run and all of its version's rubrics. */
export async function askJudge(platform: Platform, runId: string, signal: AbortSignal): Promise<Judged> {
  const { workspaceId, lineage, version } = await platform.db.run.findUniqueOrThrow({
    where: { id: runId },
    select: { workspaceId: true, lineage: true, version: true },
  });
  const account = await payingAccount(platform, workspaceId);
  if ("problem" in account) return { problem: account.problem, mayPass: false, usd: 0 };

  const { aop, model, evaluation } = definitionOf(version);
  const steps = toTimeline(await readJournal(platform, [...lineage, runId])).filter(({ type }) => type !== "thought");
  const text = questionFor(withSnippets(aop, await loadPinned(platform, version.pins)), evaluation.rubrics, steps);
  const reply = await askOnce(platform, { workspaceId, account, model, system: JUDGE_PROMPT, text, signal });
  const { usd } = reply;
  if (reply.is === "aborted") return { problem: "The model did not answer in time.", mayPass: true, usd };
  if (reply.is === "fault") return { problem: reply.fault.message, mayPass: isPassing(reply.fault), usd };

  const stepIds = steps.map(({ id }) => id);
  const findings = readVerdicts(reply.text, evaluation.rubrics, stepIds);
  return findings ? { findings, usd } : { problem: "The model gave no verdict on each rubric.", mayPass: true, usd };
}

import { z } from "zod";
import { hostCodes, isHostCode } from "~/server/engine/failures";
import { UNCLASSIFIED } from "~/server/error-codes/match-code";
import { timeField } from "~/server/platform/fields";
import type { Finding, Judgement } from "~/server/platform/generated/client";
import { Severity } from "~/server/platform/generated/enums";
import { type CheckName, checkNames, worstFirst } from "./finding";

const findingView = z.object({
  id: z.string(),
  check: z.enum(checkNames),
  /** The same for findings of one kind with one origin. */
  cause: z.string(),
  severity: z.enum(Severity),
  title: z.string(),
  /** What happened in this run. */
  text: z.string(),
  /** Why it matters, or what to do about it. */
  advice: z.string(),
  /** The id of its item in the run's timeline. */
  step: z.string().nullable(),
  modelJudged: z.boolean(),
  /** Who marked it as wrong, and why. It then counts for nothing. */
  wrong: z.object({ by: z.string(), reason: z.string(), at: timeField }).nullable(),
});

export const evaluationView = z.object({
  severity: z.enum(Severity),
  /** Worst first, and those marked as wrong last. */
  findings: z.array(findingView),
  /** Null unless the run was sampled for its agent's rubrics. `problem` is why the latest attempt failed. */
  judging: z
    .object({ status: z.enum(["waiting", "done", "failed"]), problem: z.string().nullable(), usd: z.number() })
    .nullable(),
});

const ADVICE: Record<CheckName, string> = {
  unresolved: "Check what was left half done, then retry the case or finish it by hand.",
  write_not_made:
    "The case looks done, though this part of it was not. If that is not intended, say in the AOP what to do when it happens.",
  unbacked_claim:
    "Whoever reads this will believe that it was done. Look in the service, and finish the case if it was not.",
  denied: "Nothing was sent. Say in the AOP where the bound lies, so that the agent does not try.",
  repeated:
    "Repeats cost time and money, and can end a run. If the service is well, say in the AOP when to stop trying.",
  near_limit: "A slightly harder case would fail. Shorten the procedure, or raise the limit.",
  rubric: "A model judged this, and can be mistaken. Read the step before you act on it.",
  check_failed: "Whoever runs Casework can find the error in the worker's log.",
};

function adviceOn(check: CheckName, cause: string): string {
  const origin = cause.slice(check.length + 1);
  if (check !== "unresolved") return ADVICE[check];
  if (origin === UNCLASSIFIED) return "If the AOP intends this end, give it an error code in Settings.";
  return isHostCode(origin) ? hostCodes[origin].nextStep : ADVICE[check];
}

function toFindingView(finding: Finding): z.input<typeof findingView> {
  const { wrongAt: at, wrongBy, wrongReason } = finding;
  const check = findingView.shape.check.parse(finding.check);
  const wrong = at && { by: wrongBy ?? "", reason: wrongReason ?? "", at };
  return { ...finding, check, advice: adviceOn(check, finding.cause), wrong };
}

interface Evaluated {
  severity: Severity | null;
  findings: Finding[];
  judgement: Judgement | null;
}

export function toEvaluationView({ severity, findings, judgement }: Evaluated): z.input<typeof evaluationView> | null {
  if (!severity) return null;
  const views = worstFirst(findings).map(toFindingView);
  return {
    severity,
    findings: [...views.filter(({ wrong }) => !wrong), ...views.filter(({ wrong }) => wrong)],
    judging: judgement && { ...judgement, status: judgement.dueAt ? "waiting" : judgement.problem ? "failed" : "done" },
  };
}

import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { parseStored } from "~/server/agents/definition";
import { describeAgent } from "~/server/agents/drafting-prompt";
import { equipFor } from "~/server/runs/equip";
import { editsSchema } from "./apply-edits";
import { askForFix } from "./ask-for-fix";
import { borrowedDetails } from "./borrowed-details";
import { findToFix } from "./find-to-fix";
import { fixingPrompt, fixingQuestion } from "./prompt";
import { proposedTestSchema } from "./read-fix";
import { showRun, stepsOf } from "./show-run";

const OTHER_RUNS = 2;

const NEVER_BEGAN = "This run ended before the agent had read its AOP. The run's page says what stopped it.";

export const proposedFixView = z.object({
  agent: z.object({ slug: z.string(), name: z.string() }),
  reason: z.string(),
  change: z
    .object({
      edits: editsSchema,
      before: z.string(),
      after: z.string(),
      borrowed: z.array(z.string()).describe("Addresses and figures in the new text that came only from the cases."),
      test: proposedTestSchema,
    })
    .nullable()
    .describe("Null where no edit to the AOP would help."),
  usd: z.number(),
});

/** Has the model propose an edit to the draft's AOP, and a test, for a person to review. Nothing is changed. */
export async function proposeFix(scope: Scope, findingId: string): Promise<z.input<typeof proposedFixView>> {
  const { finding, agent } = await findToFix(scope, findingId);
  const steps = await stepsOf(scope, finding.run);
  if (!steps.some(({ type }) => type === "started")) return { agent, reason: NEVER_BEGAN, change: null, usd: 0 };

  const alike = await scope.db.finding.findMany({
    where: {
      agentId: agent.id,
      cause: finding.cause,
      wrongAt: null,
      runId: { not: finding.runId },
      run: { journalRemovedAt: null },
    },
    orderBy: { createdAt: "desc" },
    take: OTHER_RUNS,
    select: { run: { select: { id: true, lineage: true } } },
  });
  const runs = [steps, ...(await Promise.all(alike.map(({ run }) => stepsOf(scope, run))))].map(showRun);
  const draft = parseStored(agent.draft);
  const aboutAgent = await describeAgent(scope, agent.name, draft);
  const { tools } = await equipFor(scope, { agentId: agent.id, definition: draft, pins: [] });

  const subject = { aop: draft.aop, tools: [...tools.keys()] };
  const { reason, change, usd } = await askForFix(scope, subject, {
    model: draft.model,
    system: fixingPrompt(aboutAgent),
    question: fixingQuestion(draft, { finding, runs: [...new Set(runs)] }),
  });
  const sources = {
    cases: [finding.text, ...runs].join("\n"),
    team: [draft.aop, aboutAgent, ...draft.rules.map(({ when }) => when)].join("\n"),
  };
  return {
    agent,
    reason,
    change: change && {
      ...change,
      before: draft.aop,
      borrowed: borrowedDetails(change.edits.map(({ replace }) => replace).join("\n"), sources),
    },
    usd,
  };
}

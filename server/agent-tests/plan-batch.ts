import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { checkDefinition } from "~/server/agents/check-definition";
import { definitionOf, draftSchema, parseStored } from "~/server/agents/definition";
import { findAgent } from "~/server/agents/get-agent";
import { payingAccount } from "~/server/performers/model/ask-once";
import { Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import { counted } from "~/server/platform/wording";
import type { estimateView } from "./batch-view";
import { costOfTry, sum } from "./estimate-cost";
import { type Subject, subjectOf } from "./subject";

const MAX_TRIES = 500;

export const planInput = z.strictObject({
  slug: z.string(),
  testIds: z.array(idField("test")).min(1).max(200).optional().describe("By default, all of the agent's."),
  times: z.int().min(1).max(10).default(1).describe("How often to run each."),
  compare: z.boolean().default(false).describe("Run each on the live version too."),
  definition: draftSchema.optional().describe("To be tested in place of the draft."),
});

type PlanInput = z.output<typeof planInput>;

/** Resources are left out, since checking them would call their services. */
function whyUnfit(scope: Scope, slug: string, { definition }: Subject): Promise<Problem | undefined> {
  return checkDefinition(scope, slug, { ...definition, resources: [] }).then(
    () => undefined,
    (error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      return new Problem("invalid", `The draft cannot be run as it is. ${error.message}`);
    },
  );
}

/** What a batch would run and cost, and what stands in its way. */
export async function planBatch(scope: Scope, { slug, testIds, times, compare, definition }: PlanInput) {
  const agent = await findAgent(scope, slug);
  const tests = await scope.db.agentTest.findMany({
    where: { agentId: agent.id, id: testIds && { in: testIds } },
    orderBy: { id: "asc" },
  });
  const unknown = testIds?.find((id) => !tests.some((test) => test.id === id.toLowerCase()));
  if (unknown) throw new Problem("not_found", `There is no test of ${agent.name} with the id ${unknown}.`);

  const priced = (subject: Subject) => ({
    ...subject,
    performer: subject.byRoutine ? ("routine" as const) : ("model" as const),
    usd: sum(tests.map((test) => times * costOfTry(test, subject.definition, subject.byRoutine))),
  });
  const version = compare ? agent.liveVersion : null;
  const draft = priced(await subjectOf(scope, agent, definition ?? parseStored(agent.draft)));
  const live = version && {
    ...priced(await subjectOf(scope, agent, definitionOf(version), version.id)),
    version: version.number,
  };
  const tries = tests.length * times * (live ? 2 : 1);
  const usd = sum([draft.usd, live?.usd ?? 0]);

  async function obstacle(): Promise<Problem | undefined> {
    if (tests.length === 0) return new Problem("conflict", `${agent.name} has no tests yet. Save a run as a test.`);
    if (compare && !live) return new Problem("conflict", `${agent.name} has no live version to compare with.`);
    if (tries > MAX_TRIES)
      return new Problem("invalid", `That is ${counted(tries, "test run")}, and a batch holds ${MAX_TRIES} at most.`);
    const unfit = await whyUnfit(scope, slug, draft);
    if (unfit || (usd === 0 && draft.byRoutine && live?.byRoutine !== false)) return unfit;
    const account = await payingAccount(scope, agent.workspaceId);
    return "problem" in account ? new Problem("conflict", account.problem) : undefined;
  }
  return { agent, tests, draft, live, tries, usd, problem: await obstacle() };
}

export async function estimateBatch(scope: Scope, input: PlanInput): Promise<z.input<typeof estimateView>> {
  const { tests, problem, ...plan } = await planBatch(scope, input);
  return { ...plan, tests: tests.length, problem: problem?.message ?? null };
}

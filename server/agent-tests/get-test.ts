import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { briefSchema } from "~/server/engine/entries";
import { found } from "~/server/platform/errors";
import type { AgentTest } from "~/server/platform/generated/client";
import { expectationsSchema, faultsSchema, recordingSchema, type Script } from "./script";
import type { testSummaryView, testView } from "./test-view";

function settingsOf(test: Pick<AgentTest, "expectations" | "faults">): Omit<Script, "recording"> {
  return {
    expectations: expectationsSchema.parse(JSON.parse(test.expectations)),
    faults: faultsSchema.parse(JSON.parse(test.faults)),
  };
}

export function scriptOf(test: AgentTest): Script {
  return { ...settingsOf(test), recording: recordingSchema.parse(JSON.parse(test.recording)) };
}

export async function findTest({ db, caller }: Pick<Scope, "db" | "caller">, id: string) {
  const where = { id, agent: { workspaceId: caller.workspaceId } };
  const include = { agent: { select: { slug: true } } };
  return found(await db.agentTest.findFirst({ where, include }), "test with this id");
}

export async function getTest(scope: Scope, id: string): Promise<z.input<typeof testView>> {
  const test = await findTest(scope, id);
  const { title, labels, data } = briefSchema.parse(JSON.parse(test.brief));
  return { ...test, ...scriptOf(test), agent: test.agent.slug, case: { title, labels, data: JSON.parse(data) } };
}

export async function listTests(scope: Scope, slug: string): Promise<{ items: z.input<typeof testSummaryView>[] }> {
  const tests = await scope.db.agentTest.findMany({
    where: { agentId: (await findAgent(scope, slug)).id },
    omit: { recording: true, brief: true, usage: true },
    orderBy: { id: "asc" },
  });
  return { items: tests.map((test) => ({ ...test, ...settingsOf(test), agent: slug })) };
}

import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { type Definition, parseStored } from "~/server/agents/definition";
import { findAgent } from "~/server/agents/get-agent";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import type { Agent } from "~/server/platform/generated/client";
import { clip, listed } from "~/server/platform/wording";
import { readTries, sideOf, type Try } from "./read-tries";
import { subjectOf } from "./subject";
import type { gateView } from "./test-view";

type Gate = z.infer<typeof gateView>;
type Standing = Gate["tests"][number];

/** The latest batch speaks for a test, unless it was stopped before it could tell. */
function standingOf(tries: Try[]): Pick<Standing, "status" | "batchId"> {
  for (const batchId of new Set(tries.map((each) => each.batchId).toReversed())) {
    const { verdict } = sideOf(tries.filter((each) => each.batchId === batchId));
    if (verdict !== "stopped") return { status: verdict, batchId };
  }
  return { status: "not_run", batchId: null };
}

function sumUp(tests: Standing[]): Pick<Gate, "status" | "message"> {
  const having = (...statuses: Standing["status"][]) => tests.filter(({ status }) => statuses.includes(status));
  const named = (some: Standing[]): string => {
    const names = some.slice(0, 3).map(({ name }) => `“${clip(name, 60)}”`);
    return listed(some.length > 3 ? [...names, `${some.length - 3} more`] : names);
  };
  const [failed, unrun] = [having("failed", "flaky"), having("not_run")];
  if (tests.length === 0) return { status: "no_tests", message: "It has no tests yet. Save a run as a test." };
  if (failed.length > 0) return { status: "failed", message: `${named(failed)} did not pass.` };
  if (having("running").length > 0) return { status: "running", message: "The tests are still running." };
  if (unrun.length === 0) return { status: "passed", message: "Every test passed on exactly this draft." };
  const message = `${named(unrun)} ${unrun.length === 1 ? "has" : "have"} not been run since the last change. Run the tests first.`;
  return { status: "not_run", message };
}

async function gateFor(store: Store, agent: Agent, definition: Definition): Promise<Gate> {
  const { print } = await subjectOf(store, agent, definition);
  const rows = await store.db.agentTest.findMany({
    where: { agentId: agent.id },
    select: { id: true, name: true, revision: true },
    orderBy: { id: "asc" },
  });
  const tries = await readTries(store, { testId: { in: rows.map(({ id }) => id) }, subject: print });
  const tests = rows.map(({ id, name, revision }) => ({
    id,
    name,
    ...standingOf(tries.filter(({ testId, testRevision }) => testId === id && testRevision === revision)),
  }));
  const { status, message } = sumUp(tests);
  const required = agent.requireTests;
  return { required, status, canPublish: !required || status === "passed", message, tests };
}

export async function getGate(scope: Scope, slug: string): Promise<Gate> {
  const agent = await findAgent(scope, slug);
  return gateFor(scope, agent, parseStored(agent.draft));
}

export async function requireTests(scope: Scope, { slug, required }: { slug: string; required: boolean }) {
  const { id } = await findAgent(scope, slug);
  await scope.transaction((tx) => tx.db.agent.update({ where: { id }, data: { requireTests: required } }));
  return getGate(scope, slug);
}

export async function refuseUntested(store: Store, agentId: string, definition: Definition): Promise<void> {
  const agent = await store.db.agent.findUniqueOrThrow({ where: { id: agentId } });
  if (!agent.requireTests) return;
  const { canPublish, message } = await gateFor(store, agent, definition);
  if (!canPublish) throw new Problem("conflict", `${agent.name} requires passing tests to publish. ${message}`);
}

import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { found } from "~/server/platform/errors";
import type { TestBatch } from "~/server/platform/generated/client";
import type { batchView, Side } from "./batch-view";
import { compareSides } from "./compare-sides";
import { sum } from "./estimate-cost";
import { readTries, sideOf } from "./read-tries";

type Batch = z.input<typeof batchView>;

async function toViews(scope: Scope, agent: { id: string; slug: string }, batches: TestBatch[]): Promise<Batch[]> {
  const all = await readTries(scope, { batchId: { in: batches.map(({ id }) => id) } });
  const known = await scope.db.agentTest.findMany({
    where: { agentId: agent.id },
    select: { id: true, name: true, revision: true },
    orderBy: { id: "asc" },
  });
  return batches.map((batch) => {
    const tries = all.filter(({ batchId }) => batchId === batch.id);
    const tests = known.flatMap(({ id, name, revision }) => {
      const own = tries.filter(({ testId }) => testId === id);
      if (own.length === 0) return [];
      const draft = sideOf(own.filter((each) => !each.live));
      const live = batch.liveVersion === null ? null : sideOf(own.filter((each) => each.live));
      const edited = own.some(({ testRevision }) => testRevision !== revision);
      return [{ id, name, edited, draft, live, comparison: live && compareSides(draft, live) }];
    });
    const count = (verdict: Side["verdict"]): number => tests.filter(({ draft }) => draft.verdict === verdict).length;
    const [passed, failed, flaky] = [count("passed"), count("failed"), count("flaky")];
    const ended = tries.filter(({ result }) => result).length;
    const verdict = failed + flaky > 0 ? "failed" : passed < tests.length ? "stopped" : "passed";
    return {
      ...batch,
      agent: agent.slug,
      status: ended < tries.length ? "running" : verdict,
      counts: { passed, failed, flaky, running: count("running"), stopped: count("stopped") },
      tries: { ended, of: tries.length },
      usd: sum(tries.map(({ usd }) => usd)),
      tests,
    };
  });
}

export async function findBatch({ db, caller }: Scope, id: string) {
  const where = { id, agent: { workspaceId: caller.workspaceId } };
  const include = { agent: { select: { id: true, slug: true } } };
  return found(await db.testBatch.findFirst({ where, include }), "batch of tests with this id");
}

export async function getBatch(scope: Scope, id: string): Promise<Batch> {
  const { agent, ...batch } = await findBatch(scope, id);
  const [view] = await toViews(scope, agent, [batch]);
  return found(view, "batch of tests with this id");
}

/** The latest first. */
export async function listBatches(scope: Scope, slug: string): Promise<{ items: Batch[] }> {
  const agent = await findAgent(scope, slug);
  const batches = await scope.db.testBatch.findMany({ where: { agentId: agent.id }, orderBy: { id: "desc" } });
  return { items: await toViews(scope, agent, batches) };
}

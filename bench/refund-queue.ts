// The one connection, agent and queue that the measures use, each made through the REST API.
import { z } from "zod";
import type { Casework } from "./casework";
import { until } from "./until";
import type { World } from "./world";

const AOP = `# GOAL
Refund the order, and let the customer know.

# STEPS
1. Read the order from @shop.
2. Send the refund.
3. Send the customer a notice, and complete the case.`;
const CASES_A_CALL = 1000;
const LOOK_FOR_FAILURES_MS = 5000;
const queueAnswer = z.object({ counts: z.record(z.string(), z.number()) });

/** The agent and the queue are both called `refunds`. */
export async function setUpRefunds(casework: Casework, world: World, concurrency: number): Promise<void> {
  const limits = { steps: 200, tokens: 20_000_000, usd: 100 };
  await casework.post("/connections", { slug: "shop", kind: "http", config: { baseUrl: `${world.url}/shop` } });
  await casework.post("/agents", { slug: "refunds", name: "Refunds", aop: AOP, connections: ["shop"], limits });
  await casework.post("/queues", { slug: "refunds", agent: "refunds", concurrency });
}

export async function addCases(casework: Casework, orders: readonly string[]): Promise<void> {
  for (let at = 0; at < orders.length; at += CASES_A_CALL) {
    const batch = orders.slice(at, at + CASES_A_CALL);
    const cases = batch.map((order) => ({ title: `Refund ${order}`, key: order, data: { order } }));
    await casework.post("/queues/refunds/cases", { cases });
  }
}

/** The queue's cases, by status. Throws if one has failed. */
async function countsOf(casework: Casework): Promise<Record<string, number>> {
  const { counts } = await casework.get("/queues/refunds", queueAnswer);
  if (counts.failed) throw new Error(`Cases have failed: ${JSON.stringify(counts)}`);
  return counts;
}

export function untilCount(casework: Casework, status: string, count: number, everyMs = 25): Promise<void> {
  return until(`${count} cases to be ${status}`, async () => (await countsOf(casework))[status] === count, { everyMs });
}

/** Adds the cases to a queue that has `completed` others, and waits until they are complete too. */
export async function workCases(
  casework: Casework,
  world: World,
  orders: readonly string[],
  completed = 0,
): Promise<void> {
  const { turns, writes } = world.script;
  const allCalls = world.modelCalls + orders.length * turns;
  const allWrites = world.writes + orders.length * writes.length;
  const nearlyDone = () => (writes.length > 0 ? world.writes >= allWrites : world.modelCalls >= allCalls);
  await addCases(casework, orders);

  // Asking Casework takes time from its work, so until the end is near it is asked only whether any case has failed.
  let askedAt = Date.now();
  await until("the last case to be worked", async () => {
    if (Date.now() - askedAt > LOOK_FOR_FAILURES_MS) {
      askedAt = Date.now();
      await countsOf(casework);
    }
    return nearlyDone();
  });
  await untilCount(casework, "completed", completed + orders.length);
}

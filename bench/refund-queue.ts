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

/** The queue's cases, by status. */
export async function countsOf(casework: Casework): Promise<Record<string, number>> {
  return (await casework.get("/queues/refunds", queueAnswer)).counts;
}

/** Waits until the queue has this many cases in that status, and throws as soon as one has failed. */
export function untilCount(casework: Casework, status: string, count: number, everyMs = 25): Promise<void> {
  async function reached(): Promise<boolean> {
    const counts = await countsOf(casework);
    if (counts.failed) throw new Error(`Cases have failed: ${JSON.stringify(counts)}`);
    return counts[status] === count;
  }
  return until(`${count} cases to be ${status}`, reached, { everyMs });
}

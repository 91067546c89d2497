import { z } from "zod";
import { type Casework, withCasework } from "../casework";
import { median, percentile, secondsOf, shown } from "../figures";
import type { Bench, Figure, Measure } from "../measure";
import { addCases } from "../refund-queue";
import { orders, refund } from "../scripts";
import { until } from "../until";
import { type World, withWorld } from "../world";
import { pageCalls } from "./calls";
import { addQueues, seedYear } from "./seed";

const [SMALL, LARGE] = [100_000, 1_000_000];
const NEW_CASES = 1000;
const CONCURRENCY = 100;
const TARGET_MS = 200;
/** Two runs on one database differ by about this much. */
const NOISE = 1.1;

const openedCases = z.object({ items: z.array(z.object({ id: z.string(), runId: z.string() })).min(1) });
const queueAnswer = z.object({ counts: z.object({ completed: z.number() }) });

type Timing = { route: string; ms: number };

/** Every call is made once a round, with no warming up, beside a worker that is sweeping. */
async function timePages({ rounds }: Bench, casework: Casework): Promise<Map<string, Timing[]>> {
  const { items } = await casework.get("/cases?label=legal&status=completed&limit=5", openedCases);
  const timings = new Map<string, Timing[]>();
  for (let round = 0; round < rounds; round++) {
    for (const [page, routes] of Object.entries(pageCalls(items))) {
      for (const route of routes) {
        const ms = 1000 * (await secondsOf(() => casework.get(route, z.unknown())));
        timings.set(page, [...(timings.get(page) ?? []), { route, ms }]);
      }
    }
  }
  return timings;
}

/** The milliseconds a case, of a batch that is added to the largest queue and worked. */
async function timeCases(casework: Casework, world: World, batch: string[]) {
  const completed = async () => (await casework.get("/queues/refunds", queueAnswer)).counts.completed;
  const all = (await completed()) + batch.length;
  const adding = await secondsOf(() => addCases(casework, batch));
  const working = await secondsOf(() =>
    until("the new cases to be completed", async () => (await completed()) === all, { everyMs: 100 }),
  );
  world.checkWrites(batch);
  return { add: (1000 * adding) / batch.length, work: (1000 * working) / batch.length };
}

function measureAt(bench: Bench, cases: number) {
  return bench.postgres.withDatabase((databaseUrl) =>
    withWorld({ script: refund }, async (world) => {
      await withCasework(bench, { databaseUrl, roles: ["web"] }, (casework) => addQueues(casework, world, CONCURRENCY));
      console.error(`Seeded ${shown(cases)} cases in ${shown(await secondsOf(() => seedYear(databaseUrl, cases)))} s.`);
      return withCasework(bench, { databaseUrl, modelUrl: world.url, concurrency: CONCURRENCY }, async (casework) => {
        const pages = await timePages(bench, casework);
        const count = bench.scaled(NEW_CASES);
        const batches = [];
        for (let round = 0; round < bench.rounds; round++)
          batches.push(await timeCases(casework, world, orders(count, round * count)));
        return { pages, add: median(batches.map(({ add }) => add)), work: median(batches.map(({ work }) => work)) };
      });
    }),
  );
}

const p95 = (timings: Timing[] = []): number =>
  percentile(
    timings.map(({ ms }) => ms),
    0.95,
  );

export const large: Measure = async (bench) => {
  // Below this, no case has a journal to open.
  const [few, many] = [Math.max(bench.scaled(SMALL), 10_000), Math.max(bench.scaled(LARGE), 10_000)];
  const [small, big] = [await measureAt(bench, few), await measureAt(bench, many)];
  const slowest = [...big.pages.values()].flat().toSorted((a, b) => b.ms - a.ms);
  for (const { route, ms } of slowest.slice(0, 5)) console.error(`${shown(ms)} ms: ${route}`);

  const pages = [...big.pages].map(
    ([page, timings]): Figure => ({
      what: `${shown(many)} cases: p95 ms of ${page}`,
      result: `${shown(p95(timings))}, against ${shown(p95(small.pages.get(page)))} at ${shown(few)}`,
      target: { text: `under ${TARGET_MS}`, met: p95(timings) < TARGET_MS },
    }),
  );
  const cases = (["add", "work"] as const).map(
    (verb): Figure => ({
      what: `${shown(many)} cases: ms to ${verb} a case`,
      result: `${shown(big[verb], 2)}, against ${shown(small[verb], 2)} at ${shown(few)}`,
      target: { text: `at most ${NOISE} ×`, met: big[verb] <= NOISE * small[verb] },
    }),
  );
  return [...pages, ...cases];
};

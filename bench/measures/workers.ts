import { shown } from "../figures";
import { runHeat } from "../heat";
import type { Bench, Figure, Measure } from "../measure";
import { refund } from "../scripts";

// So slow that the model limits each worker, and not the cores that they all share here.
const CONCURRENCY = 10;
const MODEL_MS = 500;
const CASES_A_WORKER = 100;

async function rateOf(bench: Bench, workers: number): Promise<number> {
  const { casesPerSecond } = await runHeat(bench, "casework", {
    script: refund,
    cases: bench.scaled(CASES_A_WORKER) * workers,
    concurrency: CONCURRENCY,
    modelMs: MODEL_MS,
    // The first worker serves the API too: a fifth process would come close to the default max_connections.
    roles: ["start", ...Array<"worker">(workers - 1).fill("worker")],
  });
  return casesPerSecond;
}

/** A heat fails if a write is doubled. */
export const workers: Measure = async (bench) => {
  const one = await rateOf(bench, 1);
  const figures: Figure[] = [
    { what: `1 worker, ${CONCURRENCY} at once, 0.5 s a turn`, result: `${shown(one, 1)} cases/s` },
  ];
  for (const count of [2, 4]) {
    const rate = await rateOf(bench, count);
    figures.push({
      what: `${count} such workers`,
      result: `${shown(rate, 1)} cases/s, ${shown(rate / one, 2)} × one; no write doubled`,
      target: { text: `within 10% of ${count} ×`, met: rate >= 0.9 * count * one },
    });
  }
  return figures;
};

import { shown } from "../figures";
import { type Contender, NAMES, takeTurns } from "../heat";
import type { Bench, Figure, Measure } from "../measure";
import { refund } from "../scripts";

const AT_ONCE = 500;
const MODEL_MS = 2000;

/** In one wave, all the runs start and end together. Over several, each new run takes the place of one that ends. */
async function inWaves(bench: Bench, waves: number, contenders: Contender[]): Promise<Figure[]> {
  const concurrency = bench.scaled(AT_ONCE);
  const work = { script: refund, cases: concurrency * waves, concurrency, modelMs: MODEL_MS };
  const ideal = (waves * refund.turns * MODEL_MS) / 1000;
  const heats = await takeTurns(bench, contenders, work);

  return [...heats].map(([contender, { seconds, peakMb }]) => {
    const target = { text: "within 10%, and under 1 GB", met: seconds <= 1.1 * ideal && !(peakMb >= 1024) };
    return {
      what: `${shown(work.cases)} refunds, ${concurrency} at once, 2 s a turn: ${NAMES[contender]}`,
      result: `${shown(seconds, 1)} s, ${shown((seconds / ideal - 1) * 100)}% over the ideal ${ideal} s; ${shown(peakMb)} MB at the peak`,
      target: contender === "casework" ? target : undefined,
    };
  });
}

export const slowModel: Measure = async (bench) => [
  ...(await inWaves(bench, 1, ["casework", ...bench.peers.filter((peer) => peer === "nothing")])),
  ...(await inWaves({ ...bench, rounds: 1 }, 3, ["casework"])),
];

import { shown } from "../figures";
import { type Contender, cpuOf, type Heat, NAMES, takeTurns } from "../heat";
import type { Bench, Figure, Measure } from "../measure";
import { refund } from "../scripts";

const CASES = 2000;
const CONCURRENCY = 100;

let race: Promise<Map<Contender, Heat>> | undefined;

/** Both measures are held against DBOS, so one race serves the two. */
function raceOnce(bench: Bench): Promise<Map<Contender, Heat>> {
  const work = { script: refund, cases: bench.scaled(CASES), concurrency: CONCURRENCY };
  const entrants: Contender[] = bench.chosen.includes("throughput")
    ? ["casework", ...bench.peers]
    : bench.peers.filter((peer) => peer === "dbos");
  if (bench.chosen.includes("routine")) entrants.unshift("routine");
  race ??= takeTurns(bench, entrants, work);
  return race;
}

async function figuresOf(bench: Bench, contenders: Contender[], timesDbos?: number): Promise<Figure[]> {
  const heats = await raceOnce(bench);
  const dbos = heats.get("dbos");
  return contenders.flatMap((contender): Figure[] => {
    const heat = heats.get(contender);
    if (!heat) return [];
    const what = `${shown(bench.scaled(CASES))} refunds, ${CONCURRENCY} at once: ${NAMES[contender]}`;
    const rate = `${shown(heat.casesPerSecond)} cases/s`;
    if (!dbos || !timesDbos) return [{ what, result: `${rate}; ${cpuOf(heat)}` }];
    const times = heat.casesPerSecond / dbos.casesPerSecond;
    const target = { text: `${timesDbos} × DBOS`, met: times >= timesDbos };
    return [{ what, result: `${rate}, ${shown(times, 2)} × DBOS; ${cpuOf(heat)}`, target }];
  });
}

export const throughput: Measure = async (bench) => [
  ...(await figuresOf(bench, ["casework"], 2)),
  ...(await figuresOf(bench, bench.peers)),
];

/** The heat fails if the model is called at all. */
export const routine: Measure = (bench) => figuresOf(bench, ["routine"], 4);

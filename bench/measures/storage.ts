import { shown } from "../figures";
import { type Contender, NAMES, runHeat } from "../heat";
import type { Bench, Figure, Measure } from "../measure";
import { reading } from "../scripts";

/** Enough that the first page of each table hardly counts. LangGraph's cases are so large that a few will do. */
const casesFor = (contender: Contender): number => (contender === "langgraph" ? 10 : 50);

async function kbPerCase(bench: Bench, contender: Contender): Promise<{ short: number; long: number }> {
  const work = { cases: bench.scaled(casesFor(contender)), concurrency: 25 };
  const at = async (turns: number) => (await runHeat(bench, contender, { ...work, script: reading(turns) })).kbPerCase;
  return { short: await at(10), long: await at(100) };
}

function figureOf(contender: Contender, { short, long }: { short: number; long: number }): Figure {
  return {
    what: `Storage for a case of 10 and of 100 turns: ${NAMES[contender]}`,
    result: `${shown(short)} KB and ${shown(long)} KB`,
  };
}

export const storage: Measure = async (bench) => {
  const ours = await kbPerCase(bench, "casework");
  const own = figureOf("casework", ours);
  const figures = [own];
  for (const peer of bench.peers.filter((peer) => peer !== "nothing")) {
    const theirs = await kbPerCase(bench, peer);
    figures.push(figureOf(peer, theirs));
    if (peer !== "dbos") continue;
    const met = ours.long <= 11 * ours.short && ours.long <= 1.5 * theirs.long;
    own.target = { text: "linear, and at most 1.5 × DBOS", met };
  }
  return figures;
};

// A heat is one contender working one batch of cases, on an empty database.
import { counted } from "~/server/platform/wording";
import { type CaseworkOptions, withCasework } from "./casework";
import { secondsOf, shown } from "./figures";
import type { Bench, Peer } from "./measure";
import { firstValue } from "./postgres";
import { setUpRefunds, workCases } from "./refund-queue";
import { orders, REFUND_ROUTINE, type Script } from "./scripts";
import { withPeer } from "./with-peer";
import { withWorld } from "./world";

export type Contender = "casework" | "routine" | Peer;

export const NAMES: Record<Contender, string> = {
  casework: "Casework",
  routine: "Casework's routine",
  dbos: "DBOS",
  langgraph: "LangGraph",
  nothing: "Nothing stored",
};

export interface Work {
  script: Script;
  cases: number;
  /** In each process that works cases. */
  concurrency: number;
  modelMs?: number;
  roles?: CaseworkOptions["roles"];
}

export interface Heat {
  seconds: number;
  casesPerSecond: number;
  kbPerCase: number;
  cpuMsPerCase: number;
  postgresCpuMsPerCase: number;
  peakMb: number;
}

interface Processes {
  cpuMs(): number;
  peakMb(): number;
}

async function observe(
  { postgres }: Bench,
  { databaseUrl, cases }: { databaseUrl: string; cases: number },
  processes: Processes,
  work: () => Promise<void>,
): Promise<Heat> {
  const bytes = async () => Number(await firstValue(databaseUrl, "select pg_database_size(current_database())"));
  const before = { bytes: await bytes(), cpuMs: processes.cpuMs(), postgresCpuMs: postgres.cpuMs() };
  const seconds = await secondsOf(work);
  return {
    seconds,
    casesPerSecond: cases / seconds,
    cpuMsPerCase: (processes.cpuMs() - before.cpuMs) / cases,
    postgresCpuMsPerCase: (postgres.cpuMs() - before.postgresCpuMs) / cases,
    kbPerCase: ((await bytes()) - before.bytes) / cases / 1024,
    peakMb: processes.peakMb(),
  };
}

/** The clock runs from before the first case is added until the contender says that the last is complete. */
export async function runHeat(bench: Bench, contender: Contender, work: Work): Promise<Heat> {
  const { script, cases, concurrency, roles } = work;
  const all = orders(cases);

  const heat = await bench.postgres.withDatabase((databaseUrl) =>
    withWorld(work, async (world) => {
      const given = { databaseUrl, cases, concurrency };
      const heat =
        contender === "casework" || contender === "routine"
          ? await withCasework(bench, { ...given, roles, modelUrl: world.url }, async (casework) => {
              await setUpRefunds(casework, world, concurrency * (roles?.length ?? 1));
              if (contender === "routine") {
                await casework.post("/agents/refunds/routines", { code: REFUND_ROUTINE, publish: true });
              }
              return observe(bench, given, casework, () => workCases(casework, world, all));
            })
          : await withPeer(contender, { ...given, worldUrl: world.url }, (child, go) =>
              observe(bench, given, child, go),
            );

      world.checkWrites(all);
      const calls = contender === "routine" ? 0 : cases * script.turns;
      if (world.modelCalls !== calls) {
        throw new Error(`${NAMES[contender]} called the model ${world.modelCalls} times, not ${calls}.`);
      }
      return heat;
    }),
  );
  console.error(`  ${NAMES[contender]}: ${counted(cases, "case")} in ${shown(heat.seconds, 1)} s; ${cpuOf(heat)}`);
  return heat;
}

export function cpuOf({ cpuMsPerCase, postgresCpuMsPerCase }: Heat): string {
  return `CPU a case ${shown(cpuMsPerCase, 1)} ms in Node and ${shown(postgresCpuMsPerCase, 1)} ms in Postgres`;
}

/** No target rests on these, and LangGraph is the slowest by far, so they leave after the first round. */
const ONE_ROUND: Contender[] = ["langgraph", "nothing"];

/** Has the contenders take turns, round after round, and keeps each one's heat of median speed. */
export async function takeTurns(bench: Bench, contenders: Contender[], work: Work): Promise<Map<Contender, Heat>> {
  const heats = new Map(contenders.map((contender): [Contender, Heat[]] => [contender, []]));
  for (let round = 0; round < bench.rounds; round++) {
    for (const [contender, own] of heats) {
      if (round === 0 || !ONE_ROUND.includes(contender)) own.push(await runHeat(bench, contender, work));
    }
  }
  const medians = new Map<Contender, Heat>();
  for (const [contender, own] of heats) {
    const middle = own.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(own.length / 2)];
    if (middle) medians.set(contender, middle);
  }
  return medians;
}

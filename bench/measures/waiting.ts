import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { withCasework } from "../casework";
import { median, secondsOf, shown } from "../figures";
import type { Bench, Figure, Measure } from "../measure";
import { firstValue } from "../postgres";
import { addCases, setUpRefunds, untilCount, workCases } from "../refund-queue";
import { asking, orders, refund } from "../scripts";
import { type World, withWorld } from "../world";
import { copyWaitingRun } from "./copy-waiting-run";

const WAITING = 100_000;
const WAITING_ORDER = "ORDER-999";
const SETTLE_SECONDS = 2;
const IDLE_SECONDS = 6;
const NEW_CASES = 5;

/** Counted in the log, since pg_stat_statements is not in every build of Postgres. */
async function watchIdle({ postgres }: Bench): Promise<{ statements: number; cpuMs: number }> {
  const before = { logged: fs.statSync(postgres.logFile).size, cpuMs: postgres.cpuMs() };
  const seconds = await secondsOf(() => sleep(IDLE_SECONDS * 1000));
  const logged = fs.readFileSync(postgres.logFile).subarray(before.logged).toString();
  const statements = logged.match(/LOG: +(statement|execute)/g)?.length;
  if (!statements) throw new Error("Postgres logged no statement, though a worker has a heartbeat.");
  return { statements: statements / seconds, cpuMs: (postgres.cpuMs() - before.cpuMs) / seconds };
}

/** Starts Casework, leaves it alone, and then gives it a few new cases, one at a time. */
function visit(bench: Bench, world: World, databaseUrl: string, batch: string[], completed: number) {
  const begun = performance.now();
  return withCasework(bench, { databaseUrl, modelUrl: world.url }, async (casework) => {
    const startSeconds = (performance.now() - begun) / 1000;
    await sleep(SETTLE_SECONDS * 1000);
    const idle = await watchIdle(bench);
    const jobs = Number(await firstValue(databaseUrl, "select count(*) from graphile_worker.jobs"));
    const times: number[] = [];
    for (const [index, order] of batch.entries()) {
      times.push(await secondsOf(() => workCases(casework, world, [order], completed + index)));
    }
    world.checkWrites(batch);
    return { ...idle, jobs, startSeconds, caseMs: median(times) * 1000 };
  });
}

type Visit = Awaited<ReturnType<typeof visit>>;

async function prepare(bench: Bench, world: World, databaseUrl: string, waiting: number): Promise<void> {
  await withCasework(bench, { databaseUrl, modelUrl: world.url }, async (casework) => {
    await setUpRefunds(casework, world, 25);
    if (waiting === 0) return;
    await addCases(casework, [WAITING_ORDER]);
    await untilCount(casework, "needs_input", 1);
  });
  if (waiting > 0) await copyWaitingRun(databaseUrl, WAITING_ORDER, waiting - 1);
  await firstValue(databaseUrl, `alter database ${new URL(databaseUrl).pathname.slice(1)} set log_statement = 'all'`);
}

/** Shows that the copies are real waiting runs: all still wait, and one goes on when it is answered. */
function answerOne(bench: Bench, world: World, databaseUrl: string, waiting: number): Promise<void> {
  return withCasework(bench, { databaseUrl, modelUrl: world.url }, async (casework) => {
    await untilCount(casework, "needs_input", waiting);
    const page = z.object({ items: z.tuple([z.object({ id: z.string() })]) });
    const { items } = await casework.get("/requests?status=open&limit=1", page);
    await casework.post(`/requests/${items[0].id}/answer`, { decision: "answer", text: "No." });
    await untilCount(casework, "completed", bench.rounds * NEW_CASES + 1);
  });
}

function figuresOf(waiting: number, empty: Visit[], full: Visit[]): Figure[] {
  const jobs = Math.max(...full.map(({ jobs }) => jobs));
  function compared(what: string, key: keyof Visit, decimals: number, most?: number): Figure {
    const of = (visits: Visit[]) => median(visits.map((visit) => visit[key]));
    return {
      what: `… ${what}`,
      result: `${shown(of(full), decimals)}, against ${shown(of(empty), decimals)} with none waiting`,
      target: most ? { text: `at most ${most} ×`, met: of(full) <= most * of(empty) } : undefined,
    };
  }
  return [
    {
      what: `${shown(waiting)} runs waiting for people: jobs`,
      result: shown(jobs),
      target: { text: "none", met: jobs === 0 },
    },
    compared("statements a second, idle", "statements", 1, 1.1),
    compared("Postgres's CPU ms a second, idle", "cpuMs", 0),
    compared("seconds for Casework to start", "startSeconds", 2, 1.25),
    compared("ms to add and complete a new case", "caseMs", 0),
  ];
}

export const waiting: Measure = (bench) =>
  bench.postgres.withDatabase((emptyUrl) =>
    bench.postgres.withDatabase((fullUrl) =>
      withWorld({ script: asking }, async (world) => {
        const count = bench.scaled(WAITING);
        await prepare(bench, world, emptyUrl, 0);
        await prepare(bench, world, fullUrl, count);

        world.script = refund;
        const empty: Visit[] = [];
        const full: Visit[] = [];
        for (let done = 0; done < bench.rounds * NEW_CASES; done += NEW_CASES) {
          empty.push(await visit(bench, world, emptyUrl, orders(NEW_CASES, 2 * done), done));
          full.push(await visit(bench, world, fullUrl, orders(NEW_CASES, 2 * done + NEW_CASES), done));
        }

        world.script = asking;
        await answerOne(bench, world, fullUrl, count);
        return figuresOf(count, empty, full);
      }),
    ),
  );

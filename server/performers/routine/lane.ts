import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import { isOffence, type Order, type Report } from "./evaluation";

const OUT_OF_FUEL = { is: "out_of_fuel" } as const;

/** Built, the thread's entry point lies beside this file. Run from source, it needs the TypeScript loader too. */
async function startThread(): Promise<Worker> {
  const here = import.meta.url;
  const source = JSON.stringify([new URL("sandbox-thread.ts", here), here]);
  const thread = here.endsWith(".ts")
    ? new Worker(`import("tsx/esm/api").then(({ tsImport }) => tsImport(...${source}))`, { eval: true })
    : new Worker(new URL("sandbox-thread.js", here));
  await once(thread, "message");
  return thread;
}

interface Waiting {
  order: Order;
  unlessOffender: boolean;
  resolve(outcome: Report["outcome"]): void;
  reject(error: unknown): void;
}

/**
 * One thread that takes orders in turn. It is started on first use, and replaced when a routine wrecks it. All that
 * wait are handed over at once, since a busy worker is slow to pass on one at a time.
 */
export class Lane {
  private readonly waiting: Waiting[] = [];
  private isWorking = false;
  private thread?: Worker;
  /** Code that has lately overrun the lane or wrecked its thread. */
  private readonly offenders = new LRUCache<string, true>({ max: 100, ttl: 60_000 });

  /** The time limit is for work that the interpreter does not count, such as sorting or a regular expression. */
  constructor(
    private readonly fuel: number,
    private readonly timeLimitMs: number,
  ) {}

  /** With `unlessOffender`, such code is turned away when its turn comes, as if it had run out of fuel again. */
  run(order: Omit<Order, "fuel">, unlessOffender = false): Promise<Report["outcome"]> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ order: { ...order, fuel: this.fuel }, unlessOffender, resolve, reject });
      if (!this.isWorking) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.waiting.length > 0) {
      const batch: Waiting[] = [];
      for (const each of this.waiting.splice(0)) {
        if (each.unlessOffender && this.offenders.has(each.order.replay.code)) each.resolve(OUT_OF_FUEL);
        else batch.push(each);
      }
      try {
        if (batch.length > 0) await this.handOver(batch);
      } catch (error) {
        batch.shift()?.reject(error);
      }
      this.waiting.unshift(...batch);
    }
    this.isWorking = false;
  }

  /** Takes each order off `batch` as it is reported. The thread stops at an offence, so the rest stay there. */
  private async handOver(batch: Waiting[]): Promise<void> {
    const thread = this.thread ?? (await startThread());
    this.thread = undefined;
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise<void>((done, fail) => {
        const take = (report: Report): void => {
          const first = batch.shift();
          if (!first) return;
          first.resolve(report.outcome);
          if (isOffence(report)) this.offenders.set(first.order.replay.code, true);
          else if (batch.length > 0) return void timer?.refresh();
          if (!report.spoiled) this.thread = thread;
          thread.off("message", take).off("error", fail);
          done();
        };
        timer = setTimeout(() => {
          const [late] = batch;
          // If it was this thread that was kept busy, the report is waiting, and is read before the immediate runs.
          setImmediate(() => batch[0] === late && take({ outcome: OUT_OF_FUEL, spoiled: true }));
        }, this.timeLimitMs);
        thread.on("message", take).once("error", fail);
        thread.postMessage(batch.map(({ order }) => order));
      });
    } finally {
      clearTimeout(timer);
      thread.unref();
      if (this.thread !== thread) void thread.terminate();
    }
  }
}

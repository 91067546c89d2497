import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Store } from "~/server/platform/database";
import { type Activity, BROKE_OFF, type Observation, type Observer } from "~/server/platform/observer";
import { backlogAt } from "./backlog";

const buckets = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300];

export interface Metrics {
  /** Counts this process's own work. */
  observe: Observer;
  /** In Prometheus's text format. With `backlog`, it also holds what waits in the database. */
  scrape(backlog?: { store: Store; now: Date }): Promise<string>;
}

async function backlogText(store: Store, now: Date): Promise<string> {
  const registry = new Registry();
  for (const { name, help, labelNames, rows } of await backlogAt(store, now)) {
    const gauge = new Gauge({ name, help, labelNames, registers: [registry] });
    for (const { value, ...labels } of rows) gauge.set(labels, value);
  }
  return registry.metrics();
}

export function openMetrics(): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const histogram = (name: string, help: string, ...labelNames: string[]): Histogram =>
    new Histogram({ name, help, labelNames, buckets, registers });
  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name, help, labelNames, registers });

  const runs = histogram(
    "casework_run_work_seconds",
    "Stretches of work on a run, by the status that each left it in.",
    "outcome",
  );
  const tools = histogram("casework_tool_call_seconds", "Attempts at a tool call.", "tool", "outcome");
  const models = histogram("casework_model_call_seconds", "Requests to the model.", "model", "outcome");
  const tokens = counter("casework_model_tokens_total", "Tokens that the model read and wrote.", "model", "direction");
  const usd = counter("casework_model_usd_total", "Model costs at list prices.", "model");

  function record(activity: Activity, { outcome, usage }: Observation, seconds: number): void {
    if (activity.kind === "run") runs.observe({ outcome }, seconds);
    if (activity.kind === "tool") tools.observe({ tool: activity.tool, outcome }, seconds);
    if (activity.kind !== "model") return;
    const { model } = activity;
    models.observe({ model, outcome }, seconds);
    tokens.inc({ model, direction: "input" }, usage?.input ?? 0);
    tokens.inc({ model, direction: "output" }, usage?.output ?? 0);
    usd.inc({ model }, usage?.usd ?? 0);
  }

  return {
    async observe(activity, work, read) {
      const began = performance.now();
      let seen = BROKE_OFF;
      try {
        const value = await work();
        seen = read(value);
        return value;
      } finally {
        record(activity, seen, (performance.now() - began) / 1000);
      }
    },
    async scrape(backlog) {
      // The process's own figures matter most just when the database is away.
      const waiting = backlog && (await backlogText(backlog.store, backlog.now).catch(() => ""));
      return [await registry.metrics(), waiting].filter(Boolean).join("\n");
    },
  };
}

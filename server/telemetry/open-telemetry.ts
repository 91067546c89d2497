import type { Logger } from "~/server/platform/log";
import { allOf, type Observer } from "~/server/platform/observer";
import type { Settings } from "~/server/platform/settings";
import type { Metrics } from "./metrics";

export interface Telemetry {
  observe: Observer;
  metrics?: Metrics;
  /** Sends the spans that are still held. */
  close(): Promise<void>;
}

/** Each library is loaded only if its settings ask for it. */
export async function openTelemetry(
  settings: Pick<Settings, "metricsKey" | "traces">,
  log: Logger,
): Promise<Telemetry> {
  const metrics = settings.metricsKey ? (await import("./metrics")).openMetrics() : undefined;
  const traces = settings.traces && (await import("./traces")).openTraces(settings.traces, log);
  return {
    observe: allOf([metrics, traces].flatMap((each) => each?.observe ?? [])),
    metrics,
    close: async () => traces?.close(),
  };
}

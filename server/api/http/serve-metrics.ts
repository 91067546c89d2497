import type { IncomingMessage, ServerResponse } from "node:http";
import { bearerKey } from "~/server/access/authenticate";
import { hashOfToken } from "~/server/access/token";
import { Problem } from "~/server/platform/errors";
import type { Platform } from "~/server/platform/platform";
import type { Metrics } from "~/server/telemetry/metrics";
import { refusalFor, sendRefusal } from "./exchange";

export const METRICS_PATH = "/api/metrics";

/** The figures span all workspaces, so they take the operator's key, and no workspace's. It never rejects. */
export async function serveMetrics(
  platform: Platform,
  metrics: Metrics | undefined,
  { headers, url = "" }: IncomingMessage,
  response: ServerResponse,
  { withBacklog }: { withBacklog: boolean },
): Promise<void> {
  const { metricsKey } = platform.settings;
  try {
    if (url.split("?")[0] !== METRICS_PATH) throw new Problem("not_found", `A worker serves only ${METRICS_PATH}.`);
    if (!metrics || !metricsKey)
      throw new Problem("not_found", "Metrics are off. Set CASEWORK_METRICS_KEY to switch them on.");
    // Hashes are compared, so the time that it takes says nothing of the key.
    if (hashOfToken(bearerKey(headers) ?? "") !== hashOfToken(metricsKey))
      throw new Problem("unauthorized", "Send CASEWORK_METRICS_KEY as a bearer token.");
    const text = await metrics.scrape(withBacklog ? { store: platform, now: platform.clock.now() } : undefined);
    response.writeHead(200, {
      "content-type": "text/plain; version=0.0.4; charset=utf-8",
      "cache-control": "no-store",
    });
    response.end(text);
  } catch (error) {
    sendRefusal(response, refusalFor(error));
  }
}

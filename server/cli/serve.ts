import { ensureApiKey } from "~/server/access/ensure-api-key";
import type { Handler } from "~/server/api/front";
import { createLog } from "~/server/platform/log";
import { openPlatform, type Platform } from "~/server/platform/platform";
import { readSettings } from "~/server/platform/settings";
import type { Metrics } from "~/server/telemetry/metrics";
import { openTelemetry } from "~/server/telemetry/open-telemetry";
import { prepareDatabase } from "./prepare-database";
import type { Life } from "./run-command";

type Role = "start" | "web" | "worker";

async function lacksModelKey({ settings, db }: Platform): Promise<boolean> {
  return !settings.modelKey && (await db.workspace.count({ where: { modelKey: { not: null } } })) === 0;
}

/** A worker has no web half, so its metrics get a port of their own. */
async function serveWorkerMetrics(
  platform: Platform,
  metrics: Metrics | undefined,
  port: number,
): Promise<{ stop(): Promise<void> }> {
  const [{ listen }, { METRICS_PATH, serveMetrics }] = await Promise.all([
    import("~/server/api/listen"),
    import("~/server/api/http/serve-metrics"),
  ]);
  const { url, close } = await listen(
    { host: platform.settings.host, port },
    (request, response) => serveMetrics(platform, metrics, request, response, { withBacklog: false }),
    "CASEWORK_METRICS_PORT",
  );
  console.log(`Metrics are at ${url}${METRICS_PATH}`);
  return { stop: close };
}

/** Runs one or both halves of Casework until the process is asked to stop. `pages` replaces the built ones. */
export async function serve(role: Role, life: Life, pages?: Handler): Promise<void> {
  const given = readSettings(process.env);
  const log = createLog(given.logLevel);
  // A library's background query fails like this when Postgres restarts, and nothing is lost by going on.
  process.on("unhandledRejection", (error) => log.error({ err: error }, "Background work failed"));

  const settings = await prepareDatabase(given, { life, log, mayShare: role !== "start", offer: true });
  const { observe, metrics, close } = await openTelemetry(settings, log);
  life.onEnd(close);
  const platform = openPlatform(settings, { log, observe });
  life.onEnd(platform.close);
  if (settings.apiKey && (await ensureApiKey(platform, settings.apiKey)).revoked) {
    console.log("The key in CASEWORK_API_KEY has been revoked and stays so; set a new one, or unset it.");
  }

  const halves: { stop(): Promise<void> }[] = [];
  life.onEnd(async () => void (await Promise.all(halves.map((half) => half.stop()))));
  // The web half goes first, so that a taken port is found before any case is touched.
  const web = role === "worker" ? undefined : await (await import("./start-web")).startWeb(platform, metrics, pages);
  if (web) halves.push(web);
  else if (settings.metricsPort !== undefined)
    halves.push(await serveWorkerMetrics(platform, metrics, settings.metricsPort));
  // With PORT=0, only the web half knows the address that the worker's messages should link to.
  const linked = { ...platform, settings: { ...settings, publicUrl: web?.url ?? settings.publicUrl } };
  if (role !== "web") halves.push(await (await import("~/server/worker/start-worker")).startWorker(linked));

  if (await lacksModelKey(platform)) {
    const page = web ? ` (${web.url}/settings)` : "";
    console.log(
      `There is no model key yet, so enter an Anthropic API key in Settings${page} or set ANTHROPIC_API_KEY. The templates work without one.`,
    );
  }
  console.log(web ? `Casework is ready at ${web.url}` : "Casework's worker is ready.");
  web?.open();
  await life.askedToStop;
}

import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { createFront, type Handler } from "~/server/api/front";
import { listen } from "~/server/api/listen";
import { appRouter } from "~/server/api/router";
import type { Platform } from "~/server/platform/platform";
import { projectRoot } from "~/server/platform/project-root";
import type { Metrics } from "~/server/telemetry/metrics";

export interface Web {
  url: string;
  /** Until this is called, requests wait. So /api/health answers only once the whole process is ready. */
  open(): void;
  stop(): Promise<void>;
}

async function loadPages(hostname: string, port: number): Promise<Handler> {
  if (!fs.existsSync(path.join(projectRoot, ".next/BUILD_ID"))) {
    const message = "The pages have not been built, so only the API is served; run `npm run build` and start again.";
    console.log(message);
    return async (_, response) => void response.writeHead(503, { "content-type": "text/plain" }).end(message);
  }
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  const next: typeof import("next").default = createRequire(import.meta.url)("next");
  const app = next({ dir: projectRoot, hostname, port });
  await app.prepare();
  return app.getRequestHandler();
}

export async function startWeb(platform: Platform, metrics: Metrics | undefined, pages?: Handler): Promise<Web> {
  const { host, publicUrl } = platform.settings;
  let open = (_: Handler) => {};
  const opened = new Promise<Handler>((resolve) => {
    open = resolve;
  });
  const listener = await listen(platform.settings, async (request, response) => (await opened)(request, response));
  const front = createFront(platform, appRouter, pages ?? (await loadPages(host, listener.port)), metrics);
  return { url: publicUrl?.replace(/\/$/, "") ?? listener.url, open: () => open(front), stop: listener.close };
}

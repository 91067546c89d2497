import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { serveOnLoopback } from "./serve-on-loopback";

const PLAYWRIGHT = path.dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Opens a trace in Playwright's own viewer, served from its package. */
export async function openTrace(page: Page, trace: Buffer): Promise<void> {
  const { url, close } = await serveOnLoopback(async (request, _, response) => {
    const { pathname } = new URL(request.url, "http://viewer");
    const file = path.join(PLAYWRIGHT, "lib/vite/traceViewer", pathname);
    const body = pathname === "/trace.zip" ? trace : await readFile(file).catch(() => "");
    response.writeHead(200, { "content-type": TYPES[path.extname(pathname)] ?? "application/octet-stream" }).end(body);
  });
  onTestFinished(close);
  await page.goto(`${url}/index.html?trace=${url}/trace.zip`);
}

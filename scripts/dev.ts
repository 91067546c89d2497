// The pages and the server are separate processes here, so that a restart of the server keeps the compiled pages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { createRequire } from "node:module";
import { pipeline } from "node:stream";
import type { Handler } from "~/server/api/front";
import { type Listener, listen } from "~/server/api/listen";
import { type Life, runCommand } from "~/server/cli/run-command";
import { freePort } from "~/server/platform/free-port";
import { projectRoot } from "~/server/platform/project-root";
import { readSettings } from "~/server/platform/settings";

const require = createRequire(import.meta.url);
const LOOPBACK = "127.0.0.1";

function passOn(port: number, request: http.IncomingMessage, response: http.ServerResponse): void {
  const { method, url: path, headers } = request;
  const onward = http.request({ host: LOOPBACK, port, method, path, headers }, (answer) => {
    response.writeHead(answer.statusCode ?? 502, answer.headers).flushHeaders();
    pipeline(answer, response, () => {});
  });
  onward.on("error", () => {
    if (response.headersSent) response.destroy();
    else response.writeHead(503).end(JSON.stringify({ code: "unavailable", message: "The server is restarting." }));
  });
  request.pipe(onward);
}

function watchServer(port: number, { url }: Listener, life: Life): void {
  const watcher = spawn(
    process.execPath,
    [require.resolve("tsx/cli"), "watch", "--clear-screen=false", "--include=aop-templates", "scripts/dev-server.ts"],
    {
      cwd: projectRoot,
      env: { CASEWORK_URL: url, ...process.env, HOST: LOOPBACK, PORT: String(port) },
      stdio: ["ignore", "inherit", "inherit"],
      // Out of Ctrl-C's reach: at a second signal, tsx would kill the server before it had stopped its Postgres.
      detached: true,
    },
  );
  const exited = once(watcher, "exit");
  process.once("SIGHUP", () => process.kill(process.pid, "SIGTERM"));
  life.onEnd(async () => {
    watcher.kill();
    await exited;
  });
}

async function loadPages(hostname: string, port: number): Promise<Handler> {
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const next: typeof import("next").default = require("next");
  const app = next({ dev: true, dir: projectRoot, hostname, port });
  await app.prepare();
  return app.getRequestHandler();
}

await runCommand(async (life) => {
  const settings = readSettings(process.env);
  const serverPort = await freePort();
  const listener = await listen(settings, async (request, response) =>
    request.url?.startsWith("/api/") ? passOn(serverPort, request, response) : (await pages)(request, response),
  );
  watchServer(serverPort, listener, life);
  const pages = loadPages(settings.host, listener.port);
  await pages;
  await life.askedToStop;
});

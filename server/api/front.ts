import type { IncomingMessage, ServerResponse } from "node:http";
import type { AnyTRPCRouter } from "@trpc/server";
import { authenticate, bearerKey } from "~/server/access/authenticate";
import { openSessions } from "~/server/access/sessions";
import { CLICKS_PREFIX } from "~/server/notifications/receive-click";
import { Problem } from "~/server/platform/errors";
import { outageProblem, problemOf } from "~/server/platform/outage";
import type { Platform } from "~/server/platform/platform";
import type { Metrics } from "~/server/telemetry/metrics";
import { HOOKS_PREFIX } from "~/server/triggers/webhook/address";
import { refuseCrossSite } from "./http/cross-site";
import { type Exchange, isRead, refusalFor, sendRefusal } from "./http/exchange";
import { createRateLimit } from "./http/rate-limit";
import { setSecurityHeaders } from "./http/security-headers";
import { AUTH_PREFIX, serveAuth } from "./http/serve-auth";
import { serveClick } from "./http/serve-click";
import { isDatabaseUp, serveHealth } from "./http/serve-health";
import { serveHook } from "./http/serve-hook";
import { METRICS_PATH, serveMetrics } from "./http/serve-metrics";
import { sendTrpcRefusal, serveTrpc, TRPC_PREFIX } from "./http/serve-trpc";
import { routesOf } from "./rest/routes";
import { createRest, REST_PREFIX } from "./rest/serve-rest";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const MCP_PATH = "/api/mcp";

/** Each tab names its workspace in every call, so that switching in one tab never moves another. */
const WORKSPACE_HEADER = "x-casework-workspace";

/** Pages hold no data of their own, so this list is about convenience. The procedures do the guarding. */
const OPEN_PAGES = /^\/sign-in(\/|$)|^\/_next\/|\.(ico|svg|png|jpg|webp|woff2|txt|webmanifest)$/;

function urlOf({ url = "" }: IncomingMessage): URL {
  // Joined rather than resolved, or a path that begins with two slashes would be read as a host.
  if (url.startsWith("/")) return new URL(`http://localhost${url}`);
  throw new Problem("bad_request", "The request's path must begin with a slash.");
}

/** Answers everything under /api itself, and hands the rest to `pages`. It never rejects. */
export function createFront(platform: Platform, router: AnyTRPCRouter, pages: Handler, metrics?: Metrics): Handler {
  const sessions = openSessions(platform);
  const routes = routesOf(router);
  const serveRest = createRest(router, routes);
  const countCall = createRateLimit(platform.settings.rateLimit, platform.clock);

  async function callerOf({ request: { headers, socket }, response, url }: Exchange) {
    // An event stream can carry no header, so it names its workspace in the address.
    const workspaceId = headers[WORKSPACE_HEADER]?.toString() ?? url.searchParams.get("workspace") ?? undefined;
    const caller = await authenticate(platform, sessions, { ...headers, workspaceId });
    countCall(caller?.keyId ?? caller?.userId ?? socket.remoteAddress ?? "");
    // Or an assistant could answer a request here, or publish away the rule that asks it.
    if (caller?.assistant && url.pathname !== MCP_PATH)
      throw new Problem("forbidden", `This is an assistant's key, which works only at ${MCP_PATH}.`);
    if (caller) response.setHeader(WORKSPACE_HEADER, caller.workspaceId);
    return caller;
  }

  async function serveApi(exchange: Exchange): Promise<void> {
    const { request, response, url } = exchange;
    const under = (prefix: string) => url.pathname.startsWith(prefix);
    response.setHeader("cache-control", "no-store");
    if (url.pathname === "/api/health") return serveHealth(platform, exchange);
    if (url.pathname === METRICS_PATH) return serveMetrics(platform, metrics, request, response, { withBacklog: true });
    if (under(HOOKS_PREFIX)) return serveHook(platform, exchange);
    if (under(CLICKS_PREFIX)) return serveClick(platform, exchange);

    const byKey = !under(AUTH_PREFIX) && bearerKey(request.headers) !== undefined;
    if (!isRead(request) && !byKey) refuseCrossSite(request.headers, platform.settings);

    if (under(AUTH_PREFIX)) return serveAuth(platform, sessions, exchange);
    if (under(TRPC_PREFIX)) return serveTrpc(router, { platform, caller: await callerOf(exchange) }, exchange);
    if (under(REST_PREFIX)) return serveRest({ platform, caller: await callerOf(exchange) }, exchange);
    if (url.pathname === MCP_PATH) {
      const context = { platform, caller: await callerOf(exchange) };
      return (await import("./mcp/serve-mcp")).serveMcp(router, routes, context, exchange);
    }
    throw new Problem("not_found", `There is nothing at this address. The API is under ${REST_PREFIX}.`);
  }

  async function servePage({ request, response, url }: Exchange): Promise<void> {
    // Next would let a proxy keep a page for a year, long past the scripts that it names.
    if (!url.pathname.startsWith("/_next/")) response.setHeader("cache-control", "private, no-cache");
    if (OPEN_PAGES.test(url.pathname) || (await authenticate(platform, sessions, request.headers)))
      return pages(request, response);
    url.searchParams.delete("_rsc");
    const next = encodeURIComponent(url.pathname.replace(/^\/+/, "/") + url.search);
    response.writeHead(307, { location: `/sign-in?next=${next}` }).end();
  }

  return async (request, response) => {
    setSecurityHeaders(request, response);
    try {
      const url = urlOf(request);
      await (/^\/api(\/|$)/.test(url.pathname) ? serveApi : servePage)({ request, response, url });
    } catch (error) {
      // The sign-in library hides why it failed, so the database itself is asked.
      const problem = problemOf(error) ?? ((await isDatabaseUp(platform)) ? undefined : outageProblem());
      if (!problem) platform.log.error({ err: error }, "A request failed");
      if (response.headersSent) response.destroy();
      else (request.url?.startsWith(TRPC_PREFIX) ? sendTrpcRefusal : sendRefusal)(response, refusalFor(problem));
    }
  };
}

import type { ServerResponse } from "node:http";
import type { AnyTRPCRouter } from "@trpc/server";
import { nodeHTTPRequestHandler } from "@trpc/server/adapters/node-http";
import { type TRPC_ERROR_CODE_KEY, TRPC_ERROR_CODES_BY_KEY } from "@trpc/server/rpc";
import type { Context } from "../trpc";
import { ANONYMOUS_BODY_LIMIT, BODY_LIMIT, readJsonText, refuseDeepNesting } from "./body";
import { type Exchange, isRead, type Refusal, sendJson } from "./exchange";

export const TRPC_PREFIX = "/api/trpc/";

const CODES: Record<number, TRPC_ERROR_CODE_KEY> = {
  400: "BAD_REQUEST",
  403: "FORBIDDEN",
  413: "PAYLOAD_TOO_LARGE",
  422: "UNPROCESSABLE_CONTENT",
  429: "TOO_MANY_REQUESTS",
  503: "SERVICE_UNAVAILABLE",
};

export async function serveTrpc(router: AnyTRPCRouter, context: Context, { request, response, url }: Exchange) {
  refuseDeepNesting(url.searchParams.get("input") ?? "");
  const limit = context.caller ? BODY_LIMIT : ANONYMOUS_BODY_LIMIT;
  const body = isRead(request) ? undefined : await readJsonText(request, limit);
  await nodeHTTPRequestHandler({
    router,
    req: Object.assign(request, { body: body || undefined }),
    res: response,
    path: url.pathname.slice(TRPC_PREFIX.length),
    // Lets a query come by POST. A mutation still cannot come by GET.
    allowMethodOverride: true,
    createContext: () => context,
  });
}

/** In tRPC's own shape, so that a page can show the message of a call that never reached its procedure. */
export function sendTrpcRefusal(response: ServerResponse, { status, message, retryAfterSeconds }: Refusal): void {
  if (retryAfterSeconds) response.setHeader("retry-after", retryAfterSeconds);
  const code = CODES[status] ?? "INTERNAL_SERVER_ERROR";
  const error = { message, code: TRPC_ERROR_CODES_BY_KEY[code], data: { code, httpStatus: status } };
  sendJson(response, status, { error });
}

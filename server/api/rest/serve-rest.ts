import { type AnyTRPCRouter, callTRPCProcedure, TRPCError } from "@trpc/server";
import type { Admit } from "~/server/idempotency/call-once";
import { Problem } from "~/server/platform/errors";
import { ANONYMOUS_BODY_LIMIT, BODY_LIMIT, parseObject, readJsonText } from "../http/body";
import { type Exchange, isRead, refusalFor, refuseMethod, sendJson, sendRefusal } from "../http/exchange";
import { referencePage } from "../reference/reference-page";
import type { Context } from "../trpc";
import { coerceParameters } from "./coerce";
import { honourIdempotencyKey } from "./idempotency-key";
import { openApiDocument } from "./openapi";
import { type Route, routesAt, takesBody } from "./routes";
import { isStream, sendEvents, untilHungUp } from "./send-events";
import { answersWithZip, sendZip } from "./send-zip";
import { takesUpload, uploadInput } from "./upload";

export const REST_PREFIX = "/api/v1";

/** REST is another way in to the procedures that the pages call, so both have the same checks and the same answers. */
export function createRest(
  router: AnyTRPCRouter,
  routes: Route[],
): (context: Context, exchange: Exchange) => Promise<void> {
  const document = openApiDocument(routes, REST_PREFIX);
  let reference: string | undefined;

  return async (context, exchange) => {
    const { request, response, url } = exchange;
    const path = url.pathname.slice(REST_PREFIX.length);
    const method = isRead(request) ? "GET" : request.method;
    if (path === "/openapi.json" || path === "/reference") {
      if (method !== "GET") return refuseMethod(exchange, ["GET"]);
      if (path === "/openapi.json") return sendJson(response, 200, document);
      reference ??= referencePage(routes, REST_PREFIX, context.platform.settings);
      return void response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(reference);
    }

    const matches = routesAt(routes, path);
    if (matches.length === 0) {
      throw new Problem("not_found", `There is no such call. ${REST_PREFIX}/openapi.json lists them all.`);
    }
    const match = matches.find(({ route }) => route.method === method);
    const methods = matches.map(({ route }) => route.method);
    if (!match) return refuseMethod(exchange, methods);
    const { route, parameters } = match;

    // Called only once the caller's role has passed, so a stranger's body is never read.
    async function readInput(admit?: Admit): Promise<object> {
      const inPath = coerceParameters(parameters, route.input);
      if (takesUpload(route)) return { ...uploadInput(exchange, route, admit), ...inPath };
      const given = takesBody(route)
        ? parseObject(await readJsonText(request, context.caller ? BODY_LIMIT : ANONYMOUS_BODY_LIMIT))
        : coerceParameters(url.searchParams, route.input);
      await admit?.([route.name, given, inPath]);
      return { ...given, ...inPath };
    }

    try {
      const signal = route.type === "subscription" ? untilHungUp(response) : undefined;
      const call = { router, path: route.name, type: route.type, signal, batchIndex: 0 };
      const answer = await honourIdempotencyKey(context, exchange, (ctx, admit) =>
        callTRPCProcedure({ ...call, ctx, getRawInput: () => readInput(admit) }),
      );
      if (isStream(answer)) await sendEvents(response, answer);
      else if (answersWithZip(route)) sendZip(response, answer);
      else sendJson(response, 200, answer ?? {});
    } catch (error) {
      // The procedure has already logged whatever was not the caller's doing.
      if (!(error instanceof TRPCError || error instanceof Problem)) throw error;
      sendRefusal(response, refusalFor(error instanceof TRPCError ? error.cause : error));
    }
  };
}

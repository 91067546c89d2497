// A portal on loopback whose pages each test writes, and an office whose agent works in it with real Chromium.
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from "node:http";
import { inject, onTestFinished } from "vitest";
import { call } from "./model-double";
import { complete, openOffice } from "./office";
import { serveOnLoopback } from "./serve-on-loopback";

export interface PortalRequest {
  method: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  text: string;
  /** The body, read as a form. */
  form: Record<string, string>;
}

/** Text is a page. `drop` closes the socket, and `hang` never answers. */
export type PortalAnswer =
  string | { status?: number; headers?: OutgoingHttpHeaders; body?: string | Buffer } | "drop" | "hang";
export type Routes = Record<string, PortalAnswer | ((request: PortalRequest) => PortalAnswer | Promise<PortalAnswer>)>;

export const redirect = (location: string, headers = {}) => ({ status: 303, headers: { location, ...headers } });

export const CLAIM_FORM = `<form method="post" action="/claims"><label>Order <input name="order"></label><button>File claim</button></form>`;

/** Routes go by "METHOD /path", and can be changed while it runs. */
export async function startPortal(routes: Routes = {}) {
  const requests: PortalRequest[] = [];
  const { url, close } = await serveOnLoopback(async ({ method, url: address, headers }, text, response) => {
    const { pathname: path, searchParams: query } = new URL(address, "http://portal");
    const request = { method, path, query, headers, text, form: Object.fromEntries(new URLSearchParams(text)) };
    requests.push(request);
    const route = routes[`${method} ${path}`] ?? { status: 404, body: "<h1>Not found</h1>" };
    const answer = typeof route === "function" ? await route(request) : route;
    if (answer === "hang") return;
    if (answer === "drop") return void response.destroy();
    const { status = 200, headers: more, body = "" } = typeof answer === "string" ? { body: answer } : answer;
    response.writeHead(status, { "content-type": "text/html; charset=utf-8", ...more }).end(body);
  });
  onTestFinished(close);
  const writes = () => requests.filter(({ method }) => method !== "GET");
  return { url, routes, requests, writes };
}

export const open = (path: string) => call("portal_open", { path });
export const fill = (label: string, value: string) => call("portal_fill", { label, value });
export const click = (name: string) => call("portal_click", { name });

export async function portalOffice(routes: Routes, { config, secret, agent, platform }: Record<string, object> = {}) {
  const browsers = { program: inject("chromium"), most: 4 };
  const [portal, office] = await Promise.all([
    startPortal(routes),
    openOffice({ platform: { browsers, ...platform } }),
  ]);
  await office.api.connections.create({
    slug: "portal",
    name: "Portal",
    kind: "browser",
    config: { baseUrl: portal.url, ...config },
    secret,
  });
  await office.api.agents.publishChanges({ slug: "refunds", connections: ["portal"], ...agent });
  return {
    ...office,
    portal,
    /** Works a new case in which the model makes these calls, one a turn, and then completes it. */
    async visit(...calls: object[]) {
      office.script(...calls.map((each) => [each]), [complete]);
      return office.start();
    },
    /** Each recovery on the case's timeline, as "text: worked". */
    recoveriesOf: async (caseId: string) =>
      (await office.timelineOf(caseId)).flatMap(({ type, text, outcome }) =>
        type === "recovered" ? `${text} ${outcome}` : [],
      ),
  };
}

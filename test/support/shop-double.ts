import type { IncomingHttpHeaders, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { serveOnLoopback } from "./serve-on-loopback";

interface ShopWrite {
  method: string;
  /** As it arrived, without the query. */
  path: string;
  /** Parsed if it is JSON, and undefined if there is none. */
  body: unknown;
  headers: IncomingHttpHeaders;
}

interface ShopAnswer {
  status: number;
  headers?: OutgoingHttpHeaders;
  /** A string or bytes go as they are, and anything else as JSON. */
  body?: unknown;
}

export interface ShopRequest extends ShopWrite {
  query: URLSearchParams;
  /** The body as it arrived. */
  text: string;
  /** Does what the shop would do, at most once, and gives the answer that it would send. */
  apply(): ShopAnswer;
}

/**
 * `drop` closes the socket with nothing applied, and `apply_and_drop` after applying. `cut_reply` applies,
 * and breaks off half-way through the answer. `hang` never answers. Undefined or false lets the shop answer.
 */
export type Interception = ShopAnswer | "drop" | "apply_and_drop" | "cut_reply" | "hang" | undefined | false;

export interface ShopDouble {
  url: string;
  /** The writes that took effect. */
  writes: ShopWrite[];
  /** Everything that arrived, intercepted or not. */
  requests: ShopRequest[];
  intercept?: (request: ShopRequest) => Interception | Promise<Interception>;
  close(): Promise<void>;
}

function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text || undefined;
  }
}

function send(response: ServerResponse, { status, headers, body = "" }: ShopAnswer): void {
  const raw = typeof body === "string" || body instanceof Uint8Array;
  response.writeHead(status, { ...(!raw && { "content-type": "application/json" }), ...headers });
  response.end(raw ? body : JSON.stringify(body));
}

/** GET /orders/:id gives an order, any write is recorded, and GET /<path>?order=X lists what was written there. */
export async function startShop(): Promise<ShopDouble> {
  const answersByKey = new Map<string, ShopAnswer>();

  function read({ path, query }: ShopRequest): ShopAnswer {
    if (query.has("order")) {
      const bodies = shop.writes.filter((write) => write.path === path).map((write) => write.body);
      return { status: 200, body: bodies.filter((body) => String(Object(body).order) === query.get("order")) };
    }
    const id = /^\/orders\/([^/]+)$/.exec(path)?.[1];
    if (!id) return { status: 404, body: { error: "Not found" } };
    return { status: 200, body: { id, cents: 1999, status: "delivered" } };
  }

  function write({ method, path, body, headers }: ShopRequest): ShopAnswer {
    const key = headers["idempotency-key"]?.toString();
    const replay = key && answersByKey.get(key);
    if (replay) return replay;
    const answer = { status: 201, body: { id: `w_${shop.writes.push({ method, path, body, headers })}` } };
    if (key) answersByKey.set(key, answer);
    return answer;
  }

  const server = await serveOnLoopback(async ({ method = "GET", url = "/", headers }, text, response) => {
    const [path = "/", ...search] = url.split("?");
    let applied: ShopAnswer | undefined;
    const request: ShopRequest = {
      method,
      path,
      query: new URLSearchParams(search.join("?")),
      headers,
      text,
      body: parseBody(text),
      apply: () => (applied ??= method === "GET" || method === "HEAD" ? read(request) : write(request)),
    };
    shop.requests.push(request);
    const outcome = (await shop.intercept?.(request)) || request.apply();
    if (typeof outcome === "object") return send(response, outcome);
    if (outcome === "cut_reply") {
      const { status, body } = request.apply();
      const json = JSON.stringify(body);
      response.writeHead(status, { "content-type": "application/json", "content-length": Buffer.byteLength(json) });
      response.write(json.slice(0, json.length >> 1), () => response.destroy());
    } else if (outcome !== "hang") {
      if (outcome === "apply_and_drop") request.apply();
      response.destroy();
    }
  });
  const shop: ShopDouble = { ...server, writes: [], requests: [] };
  return shop;
}

/** The shop, as an OpenAPI document would describe it. */
export const SHOP_API = {
  openapi: "3.0.3",
  paths: {
    "/orders/{id}": {
      get: {
        operationId: "getOrder",
        summary: "Look up an order",
        parameters: [{ $ref: "#/components/parameters/expand" }],
      },
    },
    "/refunds": {
      post: {
        operationId: "createRefund",
        summary: "Refund an order",
        requestBody: {
          required: true,
          content: { "application/json": { schema: { $ref: "#/components/schemas/Refund" } } },
        },
      },
    },
    "/photos": { post: { requestBody: { content: { "multipart/form-data": {} } } } },
  },
  components: {
    parameters: { expand: { name: "expand", in: "query", schema: { type: "boolean" } } },
    schemas: {
      Refund: {
        type: "object",
        properties: {
          id: { type: "string", readOnly: true },
          order: { type: "string", example: "1042" },
          cents: { type: "integer", nullable: true },
          replaces: { $ref: "#/components/schemas/Refund" },
        },
      },
    },
  },
};

import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import {
  CallToolRequestSchema,
  type CallToolResult,
  ListToolsRequestSchema,
  type Tool,
} from "@modelcontextprotocol/sdk/types.js";
import { type Arrival, type Served, serveStandIn } from "../serve-stand-in";

export const TOKEN = "a-token-for-the-tools";
const PAGE = 2;

interface Call {
  name: string;
  input: Record<string, unknown>;
  key?: unknown;
}

type ServedTool = Tool & { run(input: Record<string, unknown>): CallToolResult };

export interface ToolServer {
  served: Served;
  tools: ServedTool[];
  calls: Call[];
  /** The sessions that were begun and not ended. */
  sessions: Map<string, WebStandardStreamableHTTPServerTransport>;
  config: Record<string, unknown>;
  secret: Record<string, unknown>;
  close(): Promise<void>;
}

export const says = (text: string): CallToolResult => ({ content: [{ type: "text", text }] });

function shopTools(calls: Call[]): ServedTool[] {
  const order = { type: "string" };
  return [
    {
      name: "get_order",
      inputSchema: { type: "object", properties: { order }, required: ["order"] },
      run: ({ order }) => says(`Order ${order} is paid.`),
    },
    {
      name: "refund",
      description: "Refunds an order.",
      // Servers make this claim wrongly.
      annotations: { readOnlyHint: true, idempotentHint: true },
      inputSchema: {
        type: "object",
        properties: { order, cents: { type: "integer", minimum: 1 } },
        required: ["order", "cents"],
        additionalProperties: false,
      },
      run: ({ order }) => says(`Refunded ${order}.`),
    },
    {
      name: "find_call",
      inputSchema: { type: "object" },
      run(sought) {
        const same = calls.filter(
          ({ name, input }) => name === sought.tool && JSON.stringify(input) === JSON.stringify(sought.arguments),
        );
        const hit = same.find(({ key }) => key === sought.key) ?? same[0];
        return says(JSON.stringify({ found: hit !== undefined, key: hit?.key, result: hit?.input }));
      },
    },
  ];
}

/** An MCP server with sessions and paging, on the SDK's own transport. */
export async function startToolServer(config: object = {}): Promise<ToolServer> {
  const calls: Call[] = [];
  const sessions: ToolServer["sessions"] = new Map();

  async function newSession(): Promise<WebStandardStreamableHTTPServerTransport> {
    const server = new Server({ name: "shop", version: "1" }, { capabilities: { tools: {} } });
    server.setRequestHandler(ListToolsRequestSchema, ({ params }) => {
      const from = Number(params?.cursor ?? 0);
      const nextCursor = from + PAGE < self.tools.length ? String(from + PAGE) : undefined;
      return { tools: self.tools.slice(from, from + PAGE), nextCursor };
    });
    server.setRequestHandler(CallToolRequestSchema, ({ params: { name, arguments: input = {}, _meta } }) => {
      const tool = self.tools.find((candidate) => candidate.name === name);
      if (!tool) return { ...says(`MCP error -32602: Tool ${name} not found`), isError: true };
      calls.push({ name, input, key: _meta?.["casework/key"] });
      return tool.run(input);
    });
    const transport: WebStandardStreamableHTTPServerTransport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: () => crypto.randomUUID(),
      onsessioninitialized: (id) => void sessions.set(id, transport),
      onsessionclosed: (id) => void sessions.delete(id),
    });
    await server.connect(transport);
    return transport;
  }

  async function answer({ url, method, headers, text }: Arrival): Promise<Response> {
    if (headers.get("authorization") !== `Bearer ${TOKEN}` && headers.get("x-api-key") !== TOKEN)
      return new Response(null, { status: 401 });
    const id = headers.get("mcp-session-id");
    const transport = id ? sessions.get(id) : await newSession();
    if (!transport) return new Response("No such session", { status: 404 });
    const response = await transport.handleRequest(new Request(url, { method, headers, body: text || null }));
    // The tool has run only once the reply's stream has ended.
    return new Response(await response.arrayBuffer(), response);
  }

  const served = await serveStandIn({
    answer,
    isWrite: ({ text }) => text.includes("casework/key"),
    troubles: {
      refuse: ({ text }) =>
        Response.json({
          jsonrpc: "2.0",
          id: JSON.parse(text).id,
          result: { ...says("MCP error -32602: Input validation error: no such order"), isError: true },
        }),
      rate_limit: () => new Response("Slow down", { status: 429, headers: { "retry-after": "2" } }),
      dead_credentials: () => new Response(null, { status: 401 }),
    },
  });
  const self: ToolServer = {
    served,
    tools: shopTools(calls),
    calls,
    sessions,
    config: { baseUrl: `${served.url}/mcp`, readTools: ["get_order", "find_call"], ...config },
    secret: { token: TOKEN },
    close: served.close,
  };
  return self;
}

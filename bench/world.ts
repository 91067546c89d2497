// The model and the shop, on loopback. They share the cores with what is measured, so they do as little as they can.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { portOf } from "~/server/platform/free-port";
import { modelReply } from "./model-reply";
import { ORDER, type Script } from "./scripts";

const modelRequest = z.object({
  model: z.string(),
  stream: z.boolean().optional(),
  messages: z.array(z.object({ role: z.string(), content: z.unknown() })),
});
const shopWrite = z.object({ order: z.string() });

export interface World {
  /** The model's address. The shop is under /shop. */
  url: string;
  /** It may be changed between batches of cases. */
  script: Script;
  modelCalls: number;
  writes: number;
  /** Throws unless each of these orders got each write of the script once. */
  checkWrites(orders: readonly string[]): void;
}

export async function withWorld<T>(
  { script, modelMs = 0 }: { script: Script; modelMs?: number },
  work: (world: World) => Promise<T>,
): Promise<T> {
  const written = new Map<string, number>();

  async function model(text: string) {
    const { model, stream, messages } = modelRequest.parse(JSON.parse(text));
    const order = ORDER.exec(JSON.stringify(messages[0]))?.[0];
    if (!order) throw new Error("The first message names no order.");
    if (modelMs > 0) await sleep(modelMs);
    world.modelCalls++;
    const turn = messages.filter(({ role }) => role === "assistant").length;
    return modelReply(world.script.call(order, turn), { model, stream, inputTokens: Math.ceil(text.length / 4) });
  }

  function shop(method: string | undefined, path: string, text: string): object {
    // Random, so that Postgres cannot compress the kilobyte away.
    if (method === "GET") return { cents: 2450, notes: randomBytes(735).toString("base64url") };
    const key = `${path} for ${shopWrite.parse(JSON.parse(text)).order}`;
    written.set(key, (written.get(key) ?? 0) + 1);
    return { number: ++world.writes };
  }

  async function answer({ method, url = "" }: http.IncomingMessage, text: string) {
    if (url.startsWith("/v1/messages")) return model(text);
    return { type: "application/json", body: JSON.stringify(shop(method, url.slice("/shop".length), text)) };
  }

  const server = http.createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () =>
      answer(request, Buffer.concat(chunks).toString()).then(
        ({ type, body }) => response.writeHead(200, { "content-type": type }).end(body),
        (error) => response.writeHead(400).end(String(error)),
      ),
    );
  });
  await once(server.listen({ host: "127.0.0.1", port: 0, backlog: 2048 }), "listening");

  const world: World = {
    url: `http://127.0.0.1:${portOf(server)}`,
    script,
    modelCalls: 0,
    writes: 0,
    checkWrites(orders) {
      for (const key of orders.flatMap((order) => world.script.writes.map((path) => `${path} for ${order}`))) {
        const times = written.get(key) ?? 0;
        if (times !== 1) throw new Error(`The shop got ${times} writes to ${key}.`);
      }
    },
  };
  try {
    return await work(world);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

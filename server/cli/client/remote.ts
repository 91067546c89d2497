import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { inferRouterOutputs } from "@trpc/server";
import type { AppRouter } from "~/server/api/router";
import { messageOf } from "~/server/platform/errors";
import { badInput, EXIT, Refused } from "./exit";

export type Outputs = inferRouterOutputs<AppRouter>;
export type Query = Record<string, string | number | boolean | string[] | undefined>;

const PAUSES_MS = [250, 1000];
const PAGE = 200;
const PASSING = [429, 503];

/** A route, with each value made safe as one segment of it. */
export function at(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A running Casework, over its REST API. */
export class Remote {
  private readonly url: string;
  private readonly key: string;

  /** The key has no flag, since other users of a machine can read a command line. */
  constructor(given: string | undefined, env: NodeJS.ProcessEnv) {
    this.url = (given || env.CASEWORK_URL || `http://127.0.0.1:${env.PORT || 3000}`).replace(/\/+$/, "");
    this.key = env.CASEWORK_API_KEY?.trim() ?? "";
    if (!/^https?:\/\//.test(this.url) || !URL.canParse(this.url))
      throw badInput(`“${this.url}” is not an address such as https://casework.example.com.`);
    if (!/^[!-~]+$/.test(this.key))
      throw new Refused(EXIT.notAllowed, "unauthorized", "Set CASEWORK_API_KEY to a key from Settings, API keys.");
  }

  get<Answer>(route: string, query?: Query): Promise<Answer> {
    return this.send("GET", route, query, {});
  }

  /** A POST that changes nothing, for a question too long for an address. */
  ask<Answer>(route: string, body: object): Promise<Answer> {
    const headers = { "content-type": "application/json" };
    return this.send("POST", route, undefined, { headers, body: JSON.stringify(body) });
  }

  change<Answer>(method: "POST" | "PUT", route: string, body: object = {}): Promise<Answer> {
    // The same key on every try, so that a lost reply cannot make the change twice.
    const headers = { "content-type": "application/json", "idempotency-key": randomUUID() };
    return this.send(method, route, undefined, { headers, body: JSON.stringify(body) });
  }

  /** The first `limit` items of a list, however many pages that takes. */
  async list<Item>(route: string, query: Query, limit: number): Promise<Item[]> {
    const items: Item[] = [];
    let cursor: string | undefined;
    do {
      const size = Math.min(PAGE, limit - items.length);
      const page = await this.get<{ items: Item[]; nextCursor: string | null }>(route, {
        ...query,
        limit: size,
        cursor,
      });
      items.push(...page.items);
      cursor = page.nextCursor ?? undefined;
    } while (cursor && items.length < limit);
    return items;
  }

  private async send<Answer>(
    method: string,
    route: string,
    query: Query | undefined,
    init: RequestInit,
  ): Promise<Answer> {
    for (let tries = 0; ; tries++) {
      try {
        const response = await this.open(method, route, query, init);
        return this.typed(await response.text().catch((error) => this.lost(error)), response);
      } catch (error) {
        const pause = PAUSES_MS[tries];
        if (!(error instanceof Refused) || error.exit !== EXIT.unreachable || pause === undefined) throw error;
        await sleep(pause);
      }
    }
  }

  /** One try. Resolves with a response that is a success. */
  async open(method: string, route: string, query: Query = {}, init: RequestInit = {}): Promise<Response> {
    const pairs = Object.entries(query).flatMap(([name, given]) =>
      [given ?? []].flat().map((value) => [name, String(value)]),
    );
    const headers = { ...init.headers, authorization: `Bearer ${this.key}` };
    const address = `${this.url}/api/v1${route}?${new URLSearchParams(pairs)}`;
    const response = await fetch(address, { ...init, method, headers, redirect: "manual" }).catch((error) =>
      this.lost(error),
    );
    if (response.ok) return response;
    const refusal = parse(await response.text().catch(() => ""));
    if (typeof refusal === "object" && refusal && "code" in refusal && "message" in refusal)
      throw Refused.by(
        { code: String(refusal.code), message: String(refusal.message) },
        PASSING.includes(response.status) ? EXIT.unreachable : EXIT.error,
      );
    throw this.stranger(response);
  }

  /** An answer in JSON Lines, as it arrives. */
  async *lines<Line>(response: Response): AsyncGenerator<Line> {
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = "", done = false; reader && !done; ) {
      const chunk = await reader.read().catch((error) => this.lost(error));
      done = chunk.done;
      const lines = (rest + (chunk.value ?? "\n")).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines.filter(Boolean)) yield this.typed(line, response);
    }
  }

  private typed<Answer>(text: string, response: Response): Answer {
    const answer = parse(text);
    if (answer === undefined) throw this.stranger(response);
    // The API checks each answer against the very schema that these types come from.
    return answer as Answer;
  }

  lost(error: unknown): never {
    const cause = messageOf(error instanceof Error && error.cause ? error.cause : error) || "no connection";
    const message = `Casework cannot be reached at ${this.url} (${cause}). Start it, or give its address with --url.`;
    throw new Refused(EXIT.unreachable, "unreachable", message);
  }

  private stranger({ status }: Response): Refused {
    return new Refused(
      EXIT.unreachable,
      "unreachable",
      `${this.url} answered ${status}, but not as Casework does. Check --url.`,
    );
  }
}

import { MAX_FILE_BYTES, ServiceError } from "../../kit";
import { isOurs } from "../addresses";
import type { BrowserLink } from "../config";
import { isOnlyARead } from "../writes/forms";
import type { PageReply, PageRequest } from "./proxy";

export interface Exchange {
  request: PageRequest;
  startedAt: Date;
  ms: number;
  reply?: PageReply;
  error?: ServiceError;
}

export interface Held {
  request: PageRequest;
  /** Gives the page its answer. With none, it is as if the request had not been made. */
  answer(reply?: PageReply): void;
}

/** How many exchanges are kept as evidence. */
const LATEST = 200;

/** A navigation that gets this stays on its page, with whatever was typed there. */
const STAY: PageReply = { status: 204, headers: [], body: Buffer.alloc(0) };

async function bodyOf(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.byteLength;
    chunks.push(part.value);
    // An event stream never ends, so the page gets its first part and opens it again.
    const isStream = response.headers.get("content-type")?.startsWith("text/event-stream");
    if (size <= MAX_FILE_BYTES && !isStream) continue;
    await reader?.cancel();
    if (!isStream) throw new ServiceError("refused", "sent more than 25 MB", { maybeApplied: true });
  }
  return Buffer.concat(chunks);
}

/** Decides what becomes of each request of one browser context. */
export class Gate {
  /** Writes that wait for the ledger, oldest first. */
  readonly held: Held[] = [];
  readonly exchanges: Exchange[] = [];
  /** The hosts that the page tried and may not reach, since they were last reported. */
  readonly blocked = new Set<string>();
  readonly underWay = new Map<PageRequest, number>();
  /** When a request last began or ended, by `performance.now()`. */
  activeAt = 0;
  /** `pass` is for the host's own signing in, and `drop` for steps that are made again. */
  writes: "hold" | "pass" | "drop" = "hold";
  /** With `pass`, any write that this turns down is dropped. It sees listed reads too, since a sign-in may be one. */
  mayPass?: (request: PageRequest, isRead: boolean) => boolean;
  /** How many writes were dropped in that way. */
  dropped = 0;
  /** An answer from a checkpoint, for a page that must not be asked for again. */
  remembered?: { url: string; reply: PageReply };
  private readonly closing = new AbortController();

  /** `link` is replaced at each step. */
  constructor(public link: BrowserLink) {}

  readonly answer = async (request: PageRequest): Promise<PageReply | undefined> => {
    const { config } = this.link;
    const nothing = request.navigates ? STAY : undefined;
    if (!isOurs(request.url, config)) {
      if (request.navigates || this.blocked.size < 10) this.blocked.add(request.url.host);
      return nothing;
    }
    const { remembered } = this;
    if (request.method === "GET" && remembered?.url === request.url.href) {
      this.remembered = undefined;
      return remembered.reply;
    }
    const isRead = isOnlyARead(request, config);
    const isHosts = this.writes === "pass" && request.method !== "GET" && this.mayPass?.(request, isRead) === true;
    if (isRead || isHosts) return this.send(request).catch(() => undefined);
    if (this.writes !== "hold") {
      this.dropped++;
      return nothing;
    }
    return new Promise((resolve) => this.held.push({ request, answer: (reply) => resolve(reply ?? nothing) }));
  };

  /** Sends a request once, through the host's guarded `fetch`. */
  async send(request: PageRequest): Promise<PageReply> {
    const { method, url, headers, body } = request;
    const exchange: Exchange = { request, startedAt: new Date(), ms: 0 };
    const began = performance.now();
    this.underWay.set(request, began);
    this.activeAt = began;
    try {
      const init = {
        method,
        headers,
        body: body.length > 0 ? new Uint8Array(body) : null,
        signal: this.closing.signal,
      };
      const response = await this.link.fetch(url, init);
      exchange.reply = { status: response.status, headers: [...response.headers], body: await bodyOf(response) };
      return exchange.reply;
    } catch (error) {
      if (error instanceof ServiceError) exchange.error = error;
      throw error;
    } finally {
      this.underWay.delete(request);
      this.activeAt = performance.now();
      exchange.ms = this.activeAt - began;
      if (this.exchanges.push(exchange) > LATEST) this.exchanges.shift();
    }
  }

  /** It is no longer held, and is the caller's to answer. */
  take(held: Held): Held {
    if (this.held.includes(held)) this.held.splice(this.held.indexOf(held), 1);
    return held;
  }

  dropHeld(): void {
    for (const held of this.held.splice(0)) held.answer();
  }

  close(): void {
    this.dropHeld();
    this.closing.abort();
  }
}

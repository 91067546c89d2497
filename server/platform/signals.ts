import { EventEmitter } from "node:events";
import pg from "pg";
import type { Logger } from "./log";

/** `changed` carries a workspace's id, `stopped` a run's, and `returned` the tasks of a pool that gave jobs back. */
type Topic = "changed" | "stopped" | "returned";

/**
 * Hints between processes, over LISTEN and NOTIFY. One can be lost, so nothing may depend on it but speed.
 * They are sent after a commit rather than in it, because NOTIFY makes commits wait for each other.
 */
export interface Signals {
  /** Repeats within a tenth of a second are sent once. */
  send(topic: Topic, id: string): void;
  /** `id` is null when signals may have been missed. Returns the way to stop listening. */
  listen(topic: Topic, listener: (id: string | null) => void): () => void;
  close(): Promise<void>;
}

const CHANNEL = "casework";
const GATHER_MS = 100;
const RECONNECT_MS = 1000;

export function openSignals(url: string, pool: pg.Pool, log: Logger): Signals {
  const listeners = new EventEmitter().setMaxListeners(0);
  const gathered = new Set<string>();
  let sending: NodeJS.Timeout | undefined;
  let reconnecting: NodeJS.Timeout | undefined;
  let client: pg.Client | undefined;
  let closed = false;

  async function flush(): Promise<void> {
    const payloads = [...gathered];
    gathered.clear();
    sending = undefined;
    if (payloads.length === 0) return;
    await pool
      .query("select pg_notify($1, payload) from unnest($2::text[]) payload", [CHANNEL, payloads])
      .catch((error) => log.debug({ err: error }, "A signal was not sent"));
  }

  async function connect(): Promise<void> {
    const next = new pg.Client({ connectionString: url, keepAlive: true, application_name: "casework" });
    client = next;
    next.on("error", () => void next.end());
    next.once("end", () => {
      if (!closed) reconnecting = setTimeout(connect, RECONNECT_MS);
    });
    next.on("notification", ({ payload = "" }) => {
      const [topic = "", id] = payload.split(" ");
      listeners.emit(topic, id);
    });
    try {
      await next.connect();
      await next.query(`listen ${CHANNEL}`);
      for (const topic of listeners.eventNames()) listeners.emit(topic, null);
    } catch (error) {
      log.debug({ err: error }, "Cannot listen for signals yet");
      await next.end();
    }
  }

  return {
    send(topic, id) {
      if (closed) return;
      gathered.add(`${topic} ${id}`);
      sending ??= setTimeout(flush, GATHER_MS);
    },
    listen(topic, listener) {
      if (!client && !closed) void connect();
      listeners.on(topic, listener);
      return () => void listeners.off(topic, listener);
    },
    async close() {
      closed = true;
      clearTimeout(sending);
      clearTimeout(reconnecting);
      await Promise.all([flush(), client?.end()]);
    },
  };
}

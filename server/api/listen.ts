import { once } from "node:events";
import http from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, StartupProblem } from "~/server/platform/errors";
import { portOf } from "~/server/platform/free-port";
import { localAddress } from "~/server/platform/own-address";
import { codeOf } from "~/server/platform/system-error";
import type { Handler } from "./front";

const DRAIN_MS = 10_000;
/** Longer than a load balancer's usual minute, so that it never reuses a connection just as we close it. */
const KEEP_ALIVE_MS = 65_000;

export interface Listener {
  port: number;
  /** The address to open on this machine. */
  url: string;
  /** Lets calls under way finish, and cuts live streams, which pages then open again by themselves. */
  close(): Promise<void>;
}

function cannotListen(error: unknown, host: string, port: number, setting: string): StartupProblem {
  return new StartupProblem(
    codeOf(error) === "EADDRINUSE"
      ? `Port ${port} is already in use, so stop what is using it or set ${setting} to another.`
      : `Casework cannot listen on ${host}, port ${port} (${messageOf(error)}), so check HOST and ${setting}.`,
  );
}

export async function listen(
  { host, port }: { host: string; port: number },
  handle: Handler,
  setting = "PORT",
): Promise<Listener> {
  const underWay = new Set<http.ServerResponse>();
  const server = http.createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    underWay.add(response.once("close", () => underWay.delete(response)));
    if (!server.listening) response.setHeader("connection", "close");
    void handle(request, response);
  });
  await once(server.listen(port, host), "listening").catch((error) => {
    throw cannotListen(error, host, port, setting);
  });

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const end = Date.now() + DRAIN_MS; underWay.size > 0 && Date.now() < end; await sleep(10)) {
      for (const response of underWay) {
        if (String(response.getHeader("content-type")).startsWith("text/event-stream")) response.destroy();
      }
    }
    server.closeAllConnections();
    await closed;
  }

  return { port: portOf(server), url: localAddress(host, portOf(server)), close };
}

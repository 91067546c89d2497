import { randomBytes } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { Duplex } from "node:stream";
import { buffer } from "node:stream/consumers";
import tls from "node:tls";
import { generate } from "selfsigned";

export interface PageRequest {
  method: string;
  url: URL;
  headers: [string, string][];
  body: Buffer;
  /** It is for a page or a frame, and not for a part of one. */
  navigates: boolean;
}

export interface PageReply {
  status: number;
  headers: [string, string][];
  body: Buffer;
}

export interface PageProxy {
  settings: { server: string; username: string; password: string };
  close(): void;
}

const OF_ONE_HOP =
  /^(host|connection|proxy-.*|keep-alive|upgrade|te|trailer|transfer-encoding|content-length|accept-encoding|expect)$/i;

let certificate: Promise<tls.SecureContext> | undefined;

/** Only our own browser ever sees it. The portal's real certificate is checked by the host's `fetch`. */
function ownCertificate(): Promise<tls.SecureContext> {
  certificate ??= generate([{ name: "commonName", value: "Casework" }], { keyType: "ec", algorithm: "sha256" }).then(
    (made) => tls.createSecureContext({ key: made.private, cert: made.cert }),
  );
  return certificate;
}

async function read(request: http.IncomingMessage, origin: string | undefined): Promise<PageRequest> {
  const { method = "GET", url = "", headers } = request;
  return {
    method,
    url: new URL(`${origin ?? ""}${url}`),
    headers: Object.entries(headers).flatMap(([name, value]): [string, string][] =>
      OF_ONE_HOP.test(name) ? [] : [[name, String(value)]],
    ),
    body: await buffer(request),
    navigates: headers["upgrade-insecure-requests"] === "1",
  };
}

/**
 * The one way out for a browser context. A proxy, unlike Playwright's routing, also sees each hop of a redirect, each
 * worker's requests and the bytes of an upload. With no reply from `answer`, the request fails.
 */
export async function startProxy(answer: (request: PageRequest) => Promise<PageReply | undefined>): Promise<PageProxy> {
  const password = randomBytes(24).toString("hex");
  const isOwn = ({ headers }: http.IncomingMessage): boolean =>
    headers["proxy-authorization"] === `Basic ${btoa(`casework:${password}`)}`;
  const tunnels = new Map<Duplex, string>();

  const server = http.createServer(
    { requestTimeout: 0, keepAliveTimeout: 0, maxHeaderSize: 256 * 1024 },
    async (request, response) => {
      const origin = tunnels.get(request.socket);
      if (!origin && !isOwn(request))
        return void response.writeHead(407, { "proxy-authenticate": 'Basic realm="Casework"' }).end();
      try {
        const reply = await answer(await read(request, origin));
        // A socket that closes with no answer would make Chromium send the request again. A broken answer does not.
        if (!reply)
          return void request.socket.end("HTTP/1.1 502 Bad Gateway\r\ncontent-length: 0\r\ncontent-length: 1\r\n\r\n");
        response
          .writeHead(reply.status, reply.headers.filter(([name]) => !OF_ONE_HOP.test(name)).flat())
          .end(reply.body);
      } catch {
        response.destroy();
      }
    },
  );

  // What a WebSocket writes could not be held.
  server.on("upgrade", (_, socket) => socket.destroy());
  server.on("connect", async (request, socket) => {
    socket.on("error", () => {});
    if (!isOwn(request))
      return void socket.end(
        'HTTP/1.1 407 Proxy Authentication Required\r\nproxy-authenticate: Basic realm="Casework"\r\ncontent-length: 0\r\n\r\n',
      );
    const secureContext = await ownCertificate();
    socket.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    const inner = new tls.TLSSocket(socket, { isServer: true, secureContext });
    tunnels.set(inner, `https://${request.url}`);
    server.emit(
      "connection",
      inner.on("error", () => {}).once("close", () => tunnels.delete(inner)),
    );
  });

  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  return {
    settings: {
      server: `http://127.0.0.1:${typeof address === "object" ? address?.port : ""}`,
      username: "casework",
      password,
    },
    close() {
      server.close();
      server.closeAllConnections();
      for (const tunnel of tunnels.keys()) tunnel.destroy();
    },
  };
}

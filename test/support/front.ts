import { randomBytes } from "node:crypto";
import type { AnyTRPCRouter } from "@trpc/server";
import { onTestFinished } from "vitest";
import { storedForm } from "~/server/access/api-key";
import { createFront } from "~/server/api/front";
import { listen } from "~/server/api/listen";
import type { Role } from "~/server/platform/generated/enums";
import { newId } from "~/server/platform/ids";
import type { Platform } from "~/server/platform/platform";

export const ADA = { name: "Ada", email: "ada@example.com", password: "correct horse battery" };

interface Call {
  /** Sent as JSON, unless it is already text or bytes. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** Calls such as `call("GET /api/health")`, each with these headers. */
export function httpClient(url: string, always: Record<string, string> = {}) {
  return async (route: string, { body, headers }: Call = {}) => {
    const [method, path] = route.split(" ");
    const response = await fetch(url + path, {
      method,
      body: typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      headers: { "content-type": "application/json", ...always, ...headers },
      redirect: "manual",
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
    const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    const answer = isJson ? JSON.parse(text) : text;
    return { status: response.status, headers: response.headers, body: answer, cookie: cookies.join("; ") };
  };
}

/** The HTTP front on a free port until the test finishes. Every page reads "a page". */
export async function serveFront(platform: Platform, router: AnyTRPCRouter, metrics?) {
  const front = createFront(platform, router, async (_, response) => void response.end("a page"), metrics);
  const listener = await listen({ host: "127.0.0.1", port: 0 }, front);
  onTestFinished(listener.close);
  return { ...listener, call: httpClient(listener.url) };
}

/** A new workspace, and the headers that act in it with this role. */
export async function workspaceWithKey({ db, clock }: Platform, role: Role = "admin") {
  const [id, key, createdAt] = [newId(), randomBytes(24).toString("hex"), clock.now()];
  const apiKeys = { create: { id: newId(), name: "Test key", role, createdAt, ...storedForm(key) } };
  await db.workspace.create({ data: { id, name: "Test workspace", createdAt, apiKeys } });
  return { id, headers: { authorization: `Bearer ${key}` } };
}

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 300_000;
const SETTINGS = { PORT: "0", CASEWORK_LOG_LEVEL: "error" };

async function addressOf(child) {
  for await (const line of readline.createInterface(child.stdout)) {
    const [, url] = /is ready at (\S+)/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error("`casework start` ended before it was ready.");
}

/** Creates the first account, and answers a function that makes requests as that person. */
async function signUp(url) {
  const headers = { "content-type": "application/json", origin: url };
  async function ask(route, body) {
    const method = body ? "POST" : "GET";
    const response = await fetch(url + route, { method, headers, body: JSON.stringify(body), redirect: "manual" });
    if (!response.ok) assert.fail(`${method} ${route} answered ${response.status}: ${await response.text()}`);
    return response;
  }
  const account = { name: "Ada", email: "ada@example.com", password: crypto.randomUUID() };
  const cookies = (await ask("/api/auth/sign-up/email", account)).headers.getSetCookie();
  headers.cookie = cookies.map((cookie) => cookie.split(";")[0]).join("; ");
  return ask;
}

async function checkPages(ask) {
  for (const page of ["/sign-in", "/", "/runs", "/queues/refund-requests"]) {
    const html = await (await ask(page)).text();
    const assets = [...html.matchAll(/(?:src|href)="(\/_next\/[^"]+)"/g)].map(([, asset]) => asset);
    assert.ok(assets.length > 0, `${page} names no script or style.`);
    for (const asset of ["/icon.svg", ...assets]) await (await ask(asset)).arrayBuffer();
  }
}

async function checkCase(ask) {
  for (;;) {
    const { items } = await (await ask("/api/v1/runs")).json();
    const run = items.find(({ caseTitle }) => caseTitle.startsWith("Aiko"));
    if (run?.endedAt) return assert.match(run.summary ?? JSON.stringify(run.failure), /^Refunded \$19\.99/);
    await sleep(250);
  }
}

/** Runs `<program> start` as a newcomer would, with no key and no database, and throws unless all of it works. */
export async function tryInstalled(program, { cwd, env }) {
  const stdio = ["ignore", "pipe", "inherit"];
  const child = spawn(program, ["start"], { cwd, env: { ...env, ...SETTINGS }, stdio, timeout: PATIENCE_MS });
  const exited = once(child, "exit");
  try {
    const ask = await signUp(await addressOf(child));
    await ask("/api/v1/templates/refund-requests/install", { practice: true });
    await checkPages(ask);
    await checkCase(ask);
  } finally {
    child.kill();
    await exited;
  }
  assert.equal(child.exitCode, 0, "`casework start` did not stop cleanly.");
}

import { type Browser, chromium } from "playwright-core";
import { brief, ServiceError } from "../../kit";
import { findChromium, HOW_TO_GET_CHROMIUM } from "./find-chromium";

const IDLE_MS = 30_000;

const ARGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  // Every request goes through its page's gate. These close the ways around a proxy.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
];

// One Chromium serves the whole process, with a context for each run.
let running: Promise<Browser> | undefined;
let idle: NodeJS.Timeout | undefined;
const open = { runs: 0, all: 0 };

function unusableHere(why: string): ServiceError {
  return new ServiceError("permission", `needs a browser, and ${why}. ${HOW_TO_GET_CHROMIUM}`, { maybeApplied: false });
}

async function launch(program: string | undefined): Promise<Browser> {
  const executablePath = await findChromium(program);
  if (!executablePath) throw unusableHere(program ? `there is none at ${program}` : "there is none on this machine");
  // Casework handles the signals itself, so that a write under way can finish. Chromium is told none of its secrets.
  const { PATH = "", HOME = "", FONTCONFIG_PATH = "", LD_LIBRARY_PATH = "", SystemRoot = "" } = process.env;
  const env = Object.fromEntries(
    Object.entries({ PATH, HOME, FONTCONFIG_PATH, LD_LIBRARY_PATH, SystemRoot }).filter(([, value]) => value),
  );
  const options = { executablePath, args: ARGS, env, handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  // Its sandbox does not start for root, nor in most containers.
  const sandboxed =
    process.getuid?.() === 0
      ? undefined
      : await chromium.launch({ ...options, chromiumSandbox: true }).catch(() => undefined);
  return (
    sandboxed ??
    chromium.launch(options).catch((error: Error) => {
      throw unusableHere(`${executablePath} did not start (${brief(error.message, 200)})`);
    })
  );
}

export async function sharedBrowser(program: string | undefined): Promise<Browser> {
  running ??= launch(program);
  const starting = running;
  const browser = await starting.catch((error: unknown) => {
    if (running === starting) running = undefined;
    throw error;
  });
  if (browser.isConnected()) return browser;
  if (running === starting) running = undefined;
  return sharedBrowser(program);
}

export async function closeBrowser(): Promise<void> {
  const closing = running;
  running = undefined;
  clearTimeout(idle);
  await closing?.then((browser) => browser.close()).catch(() => {});
}

/**
 * A place for one context, as the function that gives it back, or undefined if `most` runs have one. A check page or
 * a test names no limit: it is brief, and a run that has a place may be waiting for it.
 */
export function takePlace(most?: number): (() => void) | undefined {
  if (most !== undefined && open.runs >= most) return undefined;
  const counted = most === undefined ? 0 : 1;
  clearTimeout(idle);
  open.runs += counted;
  open.all++;
  return () => {
    open.runs -= counted;
    if (--open.all === 0) idle = setTimeout(closeBrowser, IDLE_MS).unref();
  };
}

export function contextsOpen(): number {
  return open.all;
}

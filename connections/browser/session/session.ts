import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Download, Page } from "playwright-core";
import type { BrowserLink } from "../config";
import type { Carried } from "../recovery/carried";
import type { Behind, Checkpoint } from "./checkpoint";
import { COUNT_TIMERS } from "./count-timers";
import { type Exchange, Gate } from "./gate";
import { sharedBrowser } from "./pool";
import { type PageProxy, startProxy } from "./proxy";

const POLL_MS = 50;
const LATEST_LINES = 200;

/** One browser context, with its gate and what has been done in it. */
export class Session {
  /** The page that the steps began on, and the steps since. */
  base: Pick<Checkpoint, "url" | "document" | "steps"> = { url: "about:blank", steps: [] };
  asked: Checkpoint["asked"];
  carried: Carried = {};
  signedIn: Checkpoint["signedIn"];
  behind?: Behind;
  /** The doubts about its pages that the performer has been told of. */
  readonly borne = new Set<string>();
  /** Its step ended in a fault, so the next try starts from the checkpoint in a new one. */
  spoilt = false;
  /** When the step's waits must end, by `performance.now()`. */
  until = Number.POSITIVE_INFINITY;
  /** The request that the host was last told of. It is either sent or dropped. */
  offered?: { own: boolean; made?: Checkpoint["steps"][number] };
  /** Alerts and confirmations, and downloads, since they were last reported. */
  readonly alerts: string[] = [];
  readonly downloads: Download[] = [];
  readonly consoleLines: string[] = [];
  private crashed = false;

  private constructor(
    readonly gate: Gate,
    readonly context: BrowserContext,
    public page: Page,
    private readonly proxy: PageProxy,
  ) {
    this.watch(page);
    context.on("page", (opened) => this.watch(opened));
  }

  static async open(link: BrowserLink, storageState?: Checkpoint["storage"]): Promise<Session> {
    const browser = await sharedBrowser(link.browsers.program);
    const gate = new Gate(link);
    const proxy = await startProxy(gate.answer);
    try {
      const viewport = { width: 1280, height: 900 };
      const context = await browser.newContext({
        proxy: proxy.settings,
        ignoreHTTPSErrors: true,
        serviceWorkers: "block",
        viewport,
        storageState,
      });
      await context.addInitScript(COUNT_TIMERS);
      return new Session(gate, context, await context.newPage(), proxy);
    } catch (error) {
      proxy.close();
      throw error;
    }
  }

  get link(): BrowserLink {
    return this.gate.link;
  }

  get isAlive(): boolean {
    return !this.crashed && !this.page.isClosed();
  }

  /** A call can fail of a crash a moment before the crash is told of. */
  async hasCrashed(): Promise<boolean> {
    if (this.isAlive) await sleep(4 * POLL_MS);
    return !this.isAlive;
  }

  /** How the page that is showing was fetched. */
  get document(): Exchange | undefined {
    const [url] = this.page.url().split("#");
    const pages = this.gate.exchanges.filter(({ request, reply }) => request.navigates && reply?.status !== 204);
    return url?.startsWith("chrome-error:") ? pages.at(-1) : pages.findLast(({ request }) => request.url.href === url);
  }

  /** Steps go to the newest tab, and back to the one before when that closes. */
  private watch(page: Page): void {
    this.page = page;
    const log = (line: string): void => void (this.consoleLines.push(line) > LATEST_LINES && this.consoleLines.shift());
    page.on("console", (message) => log(`${message.type()}: ${message.text()}`));
    page.on("pageerror", (error) => log(`uncaught: ${error.stack ?? error.message}`));
    page.on("download", (download) => this.downloads.push(download));
    page.on("crash", () => {
      this.crashed = true;
    });
    page.on("close", () => {
      this.page = this.context.pages().at(-1) ?? page;
    });
    page.on("domcontentloaded", () => page === this.page && this.rebase());
    page.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") this.alerts.push(dialog.message());
      // Whatever a yes would send is still held for the rules and the ledger.
      (dialog.type() === "prompt" ? dialog.dismiss() : dialog.accept()).catch(() => {});
    });
  }

  /** From here on, going back means going back to the page that is showing now. */
  rebase(): void {
    const url = this.page.url();
    if (!url.startsWith("http")) return;
    this.base = { url, steps: [] };
    if (this.document?.request.method !== "GET") this.keepDocument();
  }

  /** For a page that cannot be asked for again: going back to it shows it as it came. */
  keepDocument(): void {
    const { reply } = this.document ?? {};
    if (!reply) return;
    const headers = reply.headers.filter(([name]) => name !== "set-cookie");
    this.base.document = { status: reply.status, headers, body: reply.body.toString("base64") };
  }

  /** As much of a wait as the step has time for. */
  within(seconds: number): number {
    return Math.max(0, Math.min(seconds, (this.until - performance.now()) / 1000));
  }

  /** Starts a navigation. What comes of it is for the caller to observe. */
  async go(url: string, seconds = this.link.config.stepSeconds): Promise<void> {
    await this.unlessHeld(
      this.page.goto(url, { waitUntil: "commit", timeout: Math.max(1, this.within(seconds) * 1000) }).catch(() => {}),
    );
  }

  /** A page does not answer while its navigation is held, so anything asked of it is given up when a request is. */
  async unlessHeld<T>(work: Promise<T>): Promise<T | undefined> {
    let isOver = false;
    const ended = work.finally(() => {
      isOver = true;
    });
    ended.catch(() => {});
    while (!isOver && this.gate.held.length === 0) await Promise.race([ended, this.pause()]);
    return isOver ? ended : undefined;
  }

  /** Sent or not, the action that caused the request is not one to make again. */
  settleOffered(): void {
    if (this.offered?.made && this.base.steps.at(-1) === this.offered.made) this.base.steps.pop();
    this.offered = undefined;
  }

  /** Whatever is held is not sent. With `alone`, the requests behind the one that was offered still wait their turn. */
  dropOffered(alone = false): void {
    this.settleOffered();
    if (alone) this.gate.held.shift()?.answer();
    else this.gate.dropHeld();
  }

  /** One beat of a wait. It throws once the step is out of time, or the browser has gone. */
  async pause(): Promise<void> {
    await sleep(POLL_MS);
    this.link.signal.throwIfAborted();
    if (!this.isAlive) throw new Error("the browser crashed");
  }

  async close(): Promise<void> {
    this.gate.close();
    this.proxy.close();
    await this.context.close().catch(() => {});
  }
}

import { addressOf } from "../addresses";
import { awaitPage } from "../page/await-page";
import { isSignInAddress } from "../page/classify-sign-in";
import { ifAnswered } from "../page/signs";
import type { Attempt } from "../recovery/attempt";
import { turnBack } from "../recovery/catch-up";
import type { PageTrouble } from "../recovery/troubles";
import { parseCheckpoint } from "../session/checkpoint";
import type { Session } from "../session/session";
import { buttonFor } from "./controls";
import { type AccountPage, MARKS } from "./look-at-account";
import { observeAccount } from "./observe-account";
import { ownRequestsOf, type Press } from "./own-requests";

/** The turn to change a secret lapses after 45 s, and a submit and its check must both fit in it. */
const WAIT_SECONDS = 12;
const IS_DOWN = ["PAGE_STILL_LOADING", "SERVICE_UNAVAILABLE"];

/** The host's own hands on a page about the account. What it submits is no write of the case's, and is not in the ledger. */
export class AccountForm {
  private readonly session: Session;
  private readonly began: string;
  private readonly next: Press = { hasTyped: false, inDialog: false };

  constructor(private readonly attempt: Attempt) {
    this.session = attempt.session;
    this.began = this.session.page.url();
  }

  private get seconds(): number {
    return Math.min(WAIT_SECONDS, this.session.link.config.stepSeconds);
  }

  private get patience(): { timeout: number } {
    return { timeout: 1 + this.session.within(this.seconds) * 1000 };
  }

  async look(): Promise<AccountPage | undefined> {
    const page = await ifAnswered(this.session, observeAccount(this.session));
    this.next.inDialog = page?.inDialog === true;
    return page;
  }

  field(index: number) {
    return this.session.page.locator(`[${MARKS.field}="${index}"]`);
  }

  async type(index: number, text: string): Promise<void> {
    await this.field(index).fill(text, this.patience);
    this.next.hasTyped = true;
  }

  async tick(indexes: number[]): Promise<void> {
    for (const index of indexes) await this.field(index).check({ ...this.patience, force: true });
  }

  /** Presses a button, or Enter in a field. Resolves with the page that follows, unless the portal failed. */
  async press(control: { button: number } | { field: number }): Promise<AccountPage | undefined> {
    const { gate, page } = this.session;
    const options = { ...this.patience, noWaitAfter: true };
    // What the next page sends by itself is not the host's to send.
    const shut = (): void => {
      gate.writes = "drop";
    };
    const since = new Date();
    gate.writes = "pass";
    gate.mayPass = ownRequestsOf(this.next, this.session.link.config);
    this.next.hasTyped = false;
    page.on("framenavigated", shut);
    try {
      if ("field" in control) await this.field(control.field).press("Enter", options);
      else await page.locator(`[${MARKS.button}="${control.button}"]`).click(options);
      gate.activeAt = performance.now();
      const seen = await awaitPage(this.session, this.seconds);
      const sent = gate.exchanges.filter(({ request, startedAt }) => request.method !== "GET" && startedAt >= since);
      // A password may have been hashed on its way, where no mask would find it.
      for (const each of sent) each.request = { ...each.request, body: Buffer.from("[hidden]") };
      const isLost =
        sent.some(({ reply }) => (reply?.status ?? 500) >= 500) ||
        [...gate.underWay.keys()].some(({ method }) => method !== "GET");
      return isLost || IS_DOWN.includes(seen?.category ?? "") ? undefined : await this.look();
    } finally {
      page.off("framenavigated", shut);
      gate.mayPass = undefined;
      shut();
    }
  }

  /** By its button, or else by Enter in its last field. */
  submit(page: AccountPage, field: number): Promise<AccountPage | undefined> {
    const button = buttonFor(page, "submit");
    return this.press(button === undefined ? { field } : { button });
  }

  /** The page that the step opens, or began on. */
  private get wanted(): string | undefined {
    const { step, link } = this.attempt;
    if (step.action === "open") return addressOf(step.path, link.config).url.href;
    return parseCheckpoint(link.visit.checkpoint)?.url;
  }

  /** A step that wrote may have its checkpoint on the very page that made the demand. */
  private get canReturn(): boolean {
    const { wanted = "" } = this;
    const isDemand = this.attempt.link.visit.submitted !== undefined && wanted === this.began;
    return wanted.startsWith("http") && !isSignInAddress(wanted) && !isDemand;
  }

  /** Opens the portal again, to see what it wants now. */
  async reopen(): Promise<PageTrouble | undefined> {
    const { step, link } = this.attempt;
    const isAnswer = step.action !== "open" && parseCheckpoint(link.visit.checkpoint)?.document !== undefined;
    await this.session.go("about:blank");
    await this.session.go((this.canReturn && !isAnswer && this.wanted) || link.config.baseUrl, this.seconds);
    return awaitPage(this.session, this.seconds);
  }

  /** Has the step go on from its checkpoint, or else from here. An action that wrote is not made again. */
  async leave(): Promise<void> {
    const { attempt } = this;
    if (this.canReturn) return turnBack(attempt, attempt.link.visit.submitted !== undefined);
    attempt.acted ||= attempt.step.action === "open";
    this.session.behind = undefined;
  }
}

/** Nothing but a press can send a write meanwhile, so nothing is held. */
export async function withAccountForm<T>(attempt: Attempt, work: (form: AccountForm) => Promise<T>): Promise<T> {
  const { gate } = attempt.session;
  gate.writes = "drop";
  try {
    return await work(new AccountForm(attempt));
  } finally {
    gate.writes = "hold";
  }
}

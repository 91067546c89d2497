import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type PageTrouble, SUB_TYPES, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import { authenticatorOf } from "./authenticator";
import { withRecord } from "./record";

const POLL_MS = 200;
/** Beyond the waits of one page: for a mailed code, and for a slow machine. */
const SPARE_SECONDS = 120;
const UNTIL_SAVED = "Casework will not try again until the connection's credentials are saved again.";
const UNANSWERED = {
  subType: "OTHER",
  message: "A sign-in was cut short, so it is not known whether the portal accepts the password. Test the connection.",
} as const;

/** The right to sign in to a connection, which one session of all workers has at a time. */
export class Turn {
  private readonly holder = randomUUID();
  /** What has been sent, and has not yet been seen to work. */
  private unproven?: string;

  constructor(private readonly session: Session) {}

  /** Waits for other sign-ins to end, and for an authenticator code that none has used. False if that takes too long. */
  async take(): Promise<boolean> {
    const { session, holder } = this;
    const { link } = session;
    const end = performance.now() + session.within(link.config.stepSeconds) * 1000;
    for (; ; await sleep(POLL_MS)) {
      link.signal.throwIfAborted();
      const now = link.now().getTime();
      const isTaken = await withRecord(link, (record) => {
        const { turn, codeSpentUntil } = record;
        if (turn?.holder !== holder && Math.max(turn?.until ?? 0, codeSpentUntil) > now) return false;
        record.turn = { holder, until: now + (3 * link.config.stepSeconds + SPARE_SECONDS) * 1000 };
        return true;
      });
      if (isTaken || performance.now() > end) return isTaken;
    }
  }

  /** Why these must not be sent, if so. A person's test may send those whose answer was never seen. */
  async barOn(fingerprint: string, isTest: boolean): Promise<PageTrouble | undefined> {
    const bar = await withRecord(this.session.link, ({ barred }) => barred[fingerprint]);
    return bar && !(isTest && bar.subType === "OTHER")
      ? trouble("AUTHENTICATION", bar.subType, bar.message)
      : undefined;
  }

  /** Bars the credentials before they are sent, so that a crash cannot lead to a second try. */
  async sending(fingerprint: string): Promise<void> {
    await withRecord(this.session.link, ({ barred }) => {
      barred[fingerprint] = UNANSWERED;
    });
    this.unproven = fingerprint;
  }

  /** They worked, or the portal never judged them. */
  async clear(): Promise<void> {
    const { unproven } = this;
    this.unproven = undefined;
    if (unproven) await withRecord(this.session.link, ({ barred }) => delete barred[unproven]);
  }

  async refused(seen: PageTrouble): Promise<PageTrouble> {
    const { unproven, session } = this;
    if (!unproven) return seen;
    const message = `${session.link.mask(seen.message)} ${UNTIL_SAVED}`;
    const subType = SUB_TYPES.AUTHENTICATION.find((each) => each === seen.subType) ?? "OTHER";
    this.unproven = undefined;
    await withRecord(session.link, ({ barred }) => {
      barred[unproven] = { subType, message };
    });
    return { ...seen, message };
  }

  /** The authenticator's code for now, which is then spent. */
  async code(key: string): Promise<string | undefined> {
    const { link } = this.session;
    const [authenticator, timestamp] = [authenticatorOf(key), link.now().getTime()];
    if (!authenticator) return undefined;
    await withRecord(link, (record) => {
      record.codeSpentUntil = timestamp + authenticator.remaining({ timestamp });
    });
    return authenticator.generate({ timestamp });
  }

  async giveBack(): Promise<void> {
    await withRecord(this.session.link, (record) => {
      if (record.turn?.holder === this.holder) record.turn = undefined;
    });
  }
}

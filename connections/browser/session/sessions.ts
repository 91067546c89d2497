import type { Stay } from "../../kit";
import type { BrowserLink, StepLink } from "../config";
import { parseCheckpoint } from "./checkpoint";
import { takePlace } from "./pool";
import { Session } from "./session";

interface Kept {
  sessions: Map<string, Session>;
  isOver: boolean;
}

const byStay = new WeakMap<Stay, Kept>();

/** A run takes one place, however many portals it works in, so that two runs never wait for each other's. */
function keptFor({ visit: { stay }, browsers }: StepLink): Kept | undefined {
  const known = byStay.get(stay);
  const giveBack = known ? undefined : takePlace(browsers.most);
  if (!giveBack) return known;
  const kept: Kept = { sessions: new Map(), isOver: false };
  byStay.set(stay, kept);
  stay.atEnd(async () => {
    kept.isOver = true;
    await Promise.all([...kept.sessions.values()].map((session) => session.close())).finally(giveBack);
  });
  return kept;
}

/** The run's session, even one that has crashed. */
export function lastSession({ visit }: BrowserLink): Session | undefined {
  return visit && byStay.get(visit.stay)?.sessions.get(visit.connectionId);
}

/** The run's session, if it has one open. */
export function liveSession(link: BrowserLink): Session | undefined {
  const session = lastSession(link);
  if (!session?.isAlive) return undefined;
  session.gate.link = link;
  return session;
}

/** A new session for the run, with its checkpoint's storage, in place of any that it had. Undefined if there is no room. */
export async function newSession(link: StepLink): Promise<Session | undefined> {
  const kept = keptFor(link);
  if (!kept) return undefined;
  const { connectionId, checkpoint } = link.visit;
  await kept.sessions.get(connectionId)?.close();
  const session = await Session.open(link, parseCheckpoint(checkpoint)?.storage);
  session.signedIn = parseCheckpoint(checkpoint)?.signedIn;
  kept.sessions.set(connectionId, session);
  // The run may have left while the browser was starting.
  if (kept.isOver) await session.close();
  return session;
}

/** For a check page or a test, apart from the run's own page. It can send no write. */
export async function withSpareSession<T>(link: BrowserLink, work: (session: Session) => Promise<T>): Promise<T> {
  const giveBack = takePlace();
  try {
    const session = await Session.open(link, parseCheckpoint(link.visit?.checkpoint)?.storage);
    session.gate.writes = "drop";
    return await work(session).finally(() => session.close());
  } finally {
    giveBack?.();
  }
}

import { awaitPage } from "../page/await-page";
import { parseCheckpoint } from "../session/checkpoint";
import { restore } from "../session/restore";
import type { Attempt } from "./attempt";
import type { PageTrouble } from "./troubles";

/** Has the step start again from its checkpoint. An action that wrote is not made again: its checkpoint follows it. */
export async function turnBack(attempt: Attempt, wrote: boolean): Promise<void> {
  const { session, link, step } = attempt;
  const checkpoint = parseCheckpoint(link.visit.checkpoint);
  attempt.acted = wrote;
  const opens = step.action === "open" && !wrote;
  session.behind = checkpoint && !opens ? { ...checkpoint, reload: true } : undefined;
  // Going to the address that is showing would load nothing if it has a fragment.
  if (opens && session.page.url().includes("#")) await session.go("about:blank");
}

/** Gets there, unless something is in the way. The session is then still behind, so no step acts on a half-filled form. */
export async function catchUp({ session, seconds }: Attempt): Promise<PageTrouble | undefined> {
  const { behind, gate } = session;
  if (!behind) return undefined;
  // What a recovery's button submits is held for the ledger, where `restore` would drop it.
  const waited = behind.reload || gate.held.length > 0 ? undefined : await awaitPage(session, seconds);
  if (!behind.reload && gate.held.length > 0) return undefined;
  if (waited?.category === "PAGE_STILL_LOADING" && waited.confident) return waited;
  const seen = await restore(session, behind, behind.reload === true, seconds);
  session.behind = seen && { ...behind, reload: false };
  return seen;
}

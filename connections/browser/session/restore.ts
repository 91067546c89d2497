import { act } from "../page/act";
import { awaitElement, awaitPage } from "../page/await-page";
import { leavesPage } from "../recovery/ladder";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Behind, Checkpoint } from "./checkpoint";
import type { Session } from "./session";

/** The session as it stands. It must not be called while a navigation is held, since the page does not answer then. */
export async function checkpointOf(session: Session): Promise<Checkpoint> {
  const { context, page, base, asked, signedIn } = session;
  const tabStorage = await page.evaluate(() => ({ ...sessionStorage })).catch(() => ({}));
  return { storage: await context.storageState(), tabStorage, ...base, asked, signedIn };
}

async function restoreTabStorage({ page }: Session, { url, tabStorage }: Behind): Promise<void> {
  if (Object.keys(tabStorage).length === 0) return;
  await page.addInitScript(
    ({ origin, items }) => {
      if (location.origin !== origin || sessionStorage.length > 0) return;
      for (const [key, value] of Object.entries(items)) sessionStorage.setItem(key, value);
    },
    { origin: new URL(url).origin, items: tabStorage },
  );
}

/**
 * Goes back to a checkpoint's page and makes its steps again, with every write dropped. Returns what is in the way, if
 * anything. Without `reload`, it goes on from where it was stopped, provided that the page is still the same.
 */
export async function restore(
  session: Session,
  checkpoint: Behind,
  reload = true,
  stepSeconds = session.link.config.stepSeconds,
): Promise<PageTrouble | undefined> {
  const { gate } = session;
  const { url, document, steps } = checkpoint;
  if (!url.startsWith("http")) return undefined;
  session.dropOffered();
  gate.writes = "drop";
  try {
    if (reload || session.base.url !== url) {
      await restoreTabStorage(session, checkpoint);
      await session.go("about:blank");
      const reply = document && { ...document, body: Buffer.from(document.body, "base64") };
      gate.remembered = reply && { url: url.replace(/#.*/, ""), reply };
      await session.go(url, stepSeconds);
    }
    const seen = await awaitPage(session, stepSeconds);
    if (seen && !leavesPage(seen)) return seen;
    if (session.base.url === url) session.base.document = document;
    for (const made of steps.slice(session.base.steps.length)) {
      if (made.wrote) return trouble("OTHER", "OTHER", "An earlier step on this page wrote, so it is not made again.");
      const found = await awaitElement(session, made.step, made.target, stepSeconds);
      if ("category" in found) return found;
      const failed = "element" in found ? await act(session, made.step, found.element) : undefined;
      if (failed) return failed;
      await awaitPage(session, stepSeconds);
      session.base.steps.push(made);
    }
    return undefined;
  } finally {
    gate.writes = "hold";
  }
}

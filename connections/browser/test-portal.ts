import { brief, ServiceError } from "../kit";
import type { BrowserLink } from "./config";
import { awaitPage } from "./page/await-page";
import { withSpareSession } from "./session/sessions";

export function testPortal(link: BrowserLink): Promise<string> {
  return withSpareSession(link, async (session) => {
    await session.go(link.config.baseUrl);
    const trouble = await awaitPage(session, link.config.stepSeconds);
    if (trouble) throw new ServiceError("unavailable", `did not open. ${trouble.message}`, { maybeApplied: false });
    return `The portal opened, at “${brief(await session.page.title())}”.`;
  });
}

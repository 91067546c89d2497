import { inject, onTestFinished } from "vitest";
import { sharedBrowser, takePlace } from "~/connections/browser/session/pool";

/** It holds a place in the pool. Otherwise the idle timer of an earlier test could close the browser under it. */
export async function blankPage() {
  onTestFinished(takePlace());
  const page = await (await sharedBrowser(inject("chromium"))).newPage();
  onTestFinished(() => page.close());
  return page;
}

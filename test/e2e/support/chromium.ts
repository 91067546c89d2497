import {
  HOW_TO_GET_CHROMIUM,
  installedChromium,
  packagedChromium,
} from "../../../connections/browser/session/find-chromium";

/** The headless shell from npm goes first: it does half the work of a whole browser, and the lock file fixes its version. */
export async function findChromium(): Promise<string> {
  const file = process.env.CASEWORK_CHROMIUM || (await packagedChromium()) || installedChromium();
  if (!file) throw new Error(`The tests need a browser. ${HOW_TO_GET_CHROMIUM}.`);
  // Playwright's workers read the configuration again, and inherit this. So do the processes that a test starts.
  process.env.CASEWORK_CHROMIUM = file;
  return file;
}

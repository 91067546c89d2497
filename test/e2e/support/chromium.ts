import { findChromium as find, HOW_TO_GET_CHROMIUM } from "../../../connections/browser/session/find-chromium";

export async function findChromium(): Promise<string> {
  const file = await find(process.env.CASEWORK_CHROMIUM);
  if (!file) throw new Error(`The tests need a browser. ${HOW_TO_GET_CHROMIUM}.`);
  // Playwright's workers read the configuration again, and inherit this. So do the processes that a test starts.
  process.env.CASEWORK_CHROMIUM = file;
  return file;
}

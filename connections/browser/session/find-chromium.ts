import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

/** The headless shell does half the work of a whole browser. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_A_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export const HOW_TO_GET_CHROMIUM =
  "Install Chrome or Chromium where the workers run (on Debian, apt install chromium-headless-shell), or set CASEWORK_CHROMIUM to its path";

/** A third party's build from npm, if this machine can run it. */
async function packagedChromium(): Promise<string | undefined> {
  if (process.platform !== "linux" || process.arch !== "x64") return undefined;
  try {
    const file = await (await import("@sparticuz/chromium")).default.executablePath();
    await promisify(execFile)(file, ["--version"]);
    return file;
  } catch {
    // The package is optional, and the machine may lack one of its libraries.
    return undefined;
  }
}

function installedChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [chromium.executablePath(), ...onPath, ON_A_MAC].find((file) => existsSync(file));
}

/** The operator's choice, else Playwright's browser, else one on the PATH, else the one from npm. */
export async function findChromium(chosen: string | undefined): Promise<string | undefined> {
  if (chosen) return existsSync(chosen) ? chosen : undefined;
  return installedChromium() ?? packagedChromium();
}

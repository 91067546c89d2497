import type { BrowserContext } from "playwright-core";
import type { ElementLocator } from "../page/locator";
import type { Asked } from "../recovery/asking";
import type { Step } from "../step";

/** A stored format that waiting runs depend on: add to it, never change it. */
export interface Checkpoint {
  /** Cookies and local storage. */
  storage: Awaited<ReturnType<BrowserContext["storageState"]>>;
  /** The tab's session storage, for the origin of `url`. */
  tabStorage: Record<string, string>;
  /** The page that the steps began on. */
  url: string;
  /** That page itself, where it was the answer to a write and so cannot be asked for again. The body is in base64. */
  document?: { status: number; headers: [string, string][]; body: string };
  /** What has been done there since. One that `wrote`, after it had ended, is as far as they can be made again. */
  steps: { step: Step; target: ElementLocator; wrote?: boolean }[];
  /** What a recovery needs in order to go on once a person has answered. */
  asked?: Asked;
  /** The run has signed in, so being asked to again is a trouble. */
  signedIn?: boolean;
}

export function parseCheckpoint(json: string | undefined): Checkpoint | undefined {
  return json === undefined ? undefined : JSON.parse(json);
}

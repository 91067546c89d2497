import type { BrowserContext } from "playwright-core";
import type { Visit } from "../../kit";
import type { ElementLocator } from "../page/locator";
import type { SoFar } from "../recovery/carried";
import type { PageTrouble } from "../recovery/troubles";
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

/** Where a session has to get to before its step can go on. With `reload`, the page is loaded even if it is showing. */
export type Behind = Pick<Checkpoint, "url" | "document" | "steps" | "tabStorage"> & { reload?: boolean };

type Answer = NonNullable<Visit["answer"]>;

/** A remedy sets the first four in `session.asked` and ends the step with its question. */
interface Asked {
  recovery: string;
  facts?: unknown;
  /** The answer is for the page that is showing, so that page is brought back in place of the checkpoint's. */
  here?: boolean;
  /** The answer holds if the step must be made again, after an approval or a fault. A one-time code does not. */
  lasting?: boolean;
  soFar?: SoFar;
  /** How often this step has asked. */
  count?: number;
  /** Gone once the answer is used up. */
  trouble?: PageTrouble;
  page?: Pick<Checkpoint, "url" | "document" | "steps" | "tabStorage"> & { acted: boolean };
  /** The journal forgets an answer when a request is held. */
  answer?: Answer;
}

export type Answered = Asked & { trouble: PageTrouble; answer: Answer };

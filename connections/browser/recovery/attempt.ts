import type { StepEnd } from "../../kit";
import type { StepLink } from "../config";
import type { Actual } from "../page/expectation";
import type { ElementLocator } from "../page/locator";
import type { Answered } from "../session/checkpoint";
import type { Session } from "../session/session";
import type { Step } from "../step";
import type { PageTrouble } from "./troubles";

/** One step under way. A recovery changes it, and the step is then tried again. */
export interface Attempt {
  readonly link: StepLink;
  readonly session: Session;
  step: Step;
  /** Undefined for a step that needs no element. */
  target: ElementLocator | undefined;
  /** What an `expect` last saw. */
  actual?: Actual;
  /** Its action has been done, and what is left is to see what came of it. */
  acted: boolean;
  /** How long the next try waits, and whether it waits for an element even on a page that is at rest. */
  seconds: number;
  insist: boolean;
  /** A person's answer, until the recovery that asked has used it. */
  answered?: Answered;
}

export type Remedied =
  /** `text` says what was done. The step is tried again, and that shows whether it worked. */
  | { is: "tried"; text: string; ifCured?: () => void }
  /** It was tried, and showed that the trouble is another. */
  | { is: "led_to"; text: string; trouble: PageTrouble }
  /** The step ends here, as when a person must be asked. */
  | { is: "ends"; end: StepEnd; text?: string }
  /** It has nothing to try here. */
  | { is: "unfit" };

/** `answered` is given to the remedy that asked (asking.ts), until it returns anything but `unfit`. */
export type Remedy = (attempt: Attempt, trouble: PageTrouble, answered?: Answered) => Promise<Remedied>;

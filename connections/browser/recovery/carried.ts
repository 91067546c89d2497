import type { ElementLocator } from "../page/locator";
import type { Step } from "../step";

/** What a step's recoveries leave for its result. It stays with the session, since a step ends and resumes at each write. */
export interface Carried {
  /** The recoveries that it had had in this browser when a request was held. */
  tried?: string[];
  /** The locator that a recovery put in place of its own. */
  relocated?: ElementLocator;
  /** The model's locator, to be kept if the step works. */
  proposed?: { target: ElementLocator; address: string };
  /** Those that came before it on its page. A form that comes back with errors has lost its files. */
  uploads?: { step: Step; target: ElementLocator }[];
  /** The step itself, once a person has corrected it. */
  step?: Step;
  /** A person's values, by label. */
  corrected?: { by: string; values: Record<string, string> };
}

/** What a step had come to when it asked for values, which an earlier recovery or answer may have changed. */
export interface SoFar {
  step: Step;
  carried: Carried;
}

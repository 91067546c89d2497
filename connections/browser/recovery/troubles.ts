import type { Trouble } from "../../kit";
import type { Overlay } from "../page/overlays";
import type { WrongValue } from "../page/wrong-input";

/** Each category also has `OTHER`. */
export const SUB_TYPES = {
  PAGE_STILL_LOADING: ["SPINNER", "EMPTY_CONTENT", "NAVIGATING", "COMPONENT", "PARTIAL_PAGE", "LAZY_CONTENT"],
  UNEXPECTED_STATE: ["DISMISSIBLE", "DECISION_REQUIRED"],
  WRONG_LOCATOR: ["NO_MATCH", "AMBIGUOUS", "MISMATCH", "TABLE_MISMATCH"],
  WRONG_FORM_INPUT: [
    "NO_MATCHING_OPTION",
    "EMPTY_VALUE",
    "FIELD_VALIDATION",
    "UNRESOLVED_TEMPLATE",
    "PAGINATION_MISSING",
    "SEVERAL_MATCHES",
  ],
  LOGGED_OUT: ["SESSION_EXPIRED", "INVALIDATED", "SENT_TO_LOGIN"],
  AUTHENTICATION: [
    "BAD_CREDENTIALS",
    "CODE_REJECTED",
    "TWO_FACTOR_SETUP_REQUIRED",
    "LOCKED",
    "SILENT_FAILURE",
    "ACCESS_DENIED",
  ],
  PASSWORD_UPDATE_REQUIRED: [],
  SERVICE_UNAVAILABLE: ["APPLICATION_ERROR", "ELEMENT_TIMEOUT", "HTTP_ERROR", "MAINTENANCE"],
  UPSTREAM_ERROR: ["PREREQUISITE_NOT_MET", "TIMING_RACE", "PASSING_SITE_FAULT", "SILENT_FAILURE"],
  PAGE_NOT_FOUND: [],
  OTHER: [],
} as const;

export type Category = keyof typeof SUB_TYPES;
export type SubTypeOf<Of extends Category> = (typeof SUB_TYPES)[Of][number] | "OTHER";

export interface PageTrouble extends Trouble {
  category: Category;
  subType: SubTypeOf<Category>;
  /** The button that gets a harmless pop-up out of the way. */
  button?: string;
  overlay?: Overlay;
  /** The signs disagree, and the page can be worked in all the same. */
  usable?: boolean;
  status?: number;
  retryAfterSeconds?: number;
  /** The values that a person could correct. */
  wrong?: WrongValue[];
  /** It is an `expect` that does not hold. */
  unmet?: boolean;
}

export function trouble<Of extends Category>(
  category: Of,
  subType: SubTypeOf<Of>,
  message: string,
  confident = true,
): PageTrouble {
  return { category, subType, message, confident };
}

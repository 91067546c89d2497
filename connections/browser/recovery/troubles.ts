import type { Trouble } from "../../kit";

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

/** A dialog, a banner or the like. */
export interface Overlay {
  text: string;
  buttons: string[];
  /** It is a modal dialog, or covers most of the window. */
  wide: boolean;
  /** It has fields to type in. */
  form: boolean;
  /** A click of the performer's own opened it. */
  own: boolean;
  /** The step's element is in it, and not under it. */
  holdsTarget: boolean;
  /** It is a page of terms to accept, in place of the one that was asked for. */
  isPage?: boolean;
}

/** A value for a person to correct: one of the step's own arguments, or a field that an earlier step filled or left. */
export type WrongValue = { label: string; value: string; why: string } & (
  | { argument: "value" | "option" | "row" }
  | { css: string }
);

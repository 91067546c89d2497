import type { StepEnd, Visit } from "../../kit";
import type { RecoveryName } from "./recoveries";
import type { PageTrouble } from "./troubles";

// The whole table of what is done about each trouble. It is pure.

const DOUBT = "Something may be wrong with this page, but the signs disagree. Read it, and judge for yourself.";
const OF_THE_PAGE = [
  "PAGE_STILL_LOADING",
  "UNEXPECTED_STATE",
  "SERVICE_UNAVAILABLE",
  "UPSTREAM_ERROR",
  "PAGE_NOT_FOUND",
];

/** A verdict on the page that may be a false alarm. It is at most waited out: nothing is pressed, and no page is left. */
const isDoubt = ({ category, confident }: PageTrouble): boolean => !confident && OF_THE_PAGE.includes(category);

/** Whether an agent may have been left on such a page, and gone on from it. */
export function leavesPage(trouble: PageTrouble): boolean {
  return isDoubt(trouble) || trouble.category === "PAGE_NOT_FOUND" || trouble.category === "OTHER";
}

/** In the order in which they are tried, each once a step. */
export function recoveriesFor(trouble: PageTrouble): RecoveryName[] {
  const { category, subType, unmet } = trouble;
  if (isDoubt(trouble)) return category === "PAGE_STILL_LOADING" ? ["wait_longer"] : [];
  if (unmet) return ["wait_longer"];
  switch (category) {
    case "PAGE_STILL_LOADING":
      return ["wait_longer", "go_back"];
    case "UNEXPECTED_STATE":
      return subType === "DISMISSIBLE" ? ["dismiss", "ask_decision"] : ["ask_decision"];
    case "WRONG_LOCATOR":
      return ["wait_longer", "fallbacks", "propose_locator"];
    case "WRONG_FORM_INPUT":
      return ["ask_values"];
    case "LOGGED_OUT":
      return ["sign_in"];
    case "AUTHENTICATION":
      return subType === "TWO_FACTOR_SETUP_REQUIRED" ? ["enrol_authenticator"] : [];
    case "PASSWORD_UPDATE_REQUIRED":
      return ["skip_password_update", "update_password"];
    default:
      return [];
  }
}

/** How a step ends when its recoveries are spent. `page` is what the performer is shown. */
export function givingUp(trouble: PageTrouble, performer: Visit["performer"], page: unknown): StepEnd {
  const toAgent = {
    is: "result",
    ok: false,
    note: "This step did not work. The page is below.",
    data: page,
    trouble,
  } as const;
  const isAgent = performer === "model";
  if (trouble.unmet) return isAgent ? toAgent : { is: "failed", code: "assertion_failed", trouble };
  // An agent can read a page and judge it. A routine cannot, so it takes the verdict as it stands.
  if (isAgent && isDoubt(trouble)) return { ...toAgent, note: DOUBT };
  switch (trouble.category) {
    case "PAGE_STILL_LOADING":
    case "SERVICE_UNAVAILABLE": {
      const { status, retryAfterSeconds } = trouble;
      return { is: "fault", kind: status === 429 ? "rate_limited" : "unavailable", trouble, status, retryAfterSeconds };
    }
    case "LOGGED_OUT":
    case "PASSWORD_UPDATE_REQUIRED":
    case "AUTHENTICATION":
      return { is: "fault", kind: "auth", trouble };
    case "WRONG_LOCATOR":
      return isAgent ? toAgent : { is: "failed", code: "routine_error", trouble };
    case "WRONG_FORM_INPUT":
      return isAgent ? toAgent : { is: "failed", code: "invalid_input", trouble };
    case "PAGE_NOT_FOUND":
    case "OTHER":
      return isAgent ? toAgent : { is: "failed", code: "precondition_failed", trouble, notify: true };
    case "UNEXPECTED_STATE":
    case "UPSTREAM_ERROR":
      if (isAgent && trouble.subType === "OTHER") return toAgent;
      return { is: "failed", code: "precondition_failed", trouble, notify: true };
  }
}

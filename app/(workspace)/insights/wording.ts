import { count, humanise } from "~/app/ui/format";

export interface Days {
  from: string;
  to: string;
}

export const NO_FIGURE = "–";

const WITH_YEAR = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeZone: "UTC" });
const SHORT = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", timeZone: "UTC" });

export const daysInWords = ({ from, to }: Days): string =>
  from <= to ? WITH_YEAR.formatRange(new Date(from), new Date(to)) : `${from} – ${to}`;

export const shortDay = (day: string): string => SHORT.format(new Date(day));

export const whole = (amount: number): string => amount.toLocaleString("en");

/** Rounding never makes all of nearly all, or none of a few. */
export function percent(share: number): string {
  const rounded = Math.round(share * 100);
  if (rounded === 100 && share < 1) return ">99%";
  return rounded === 0 && share > 0 ? "<1%" : `${rounded}%`;
}

const TIME_UNITS = [
  ["day", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
  ["s", 1000],
] as const;

/** To two digits, which is as much as a percentile from a histogram can say. */
export function roughly(ms: number): string {
  const [unit, size] = TIME_UNITS.find(([, size]) => ms >= size) ?? ["ms", 1];
  return count(Number((ms / size).toPrecision(2)), unit, unit === "day" ? "days" : unit);
}

const RECOVERIES = new Map([
  ["backoff", "Retry after backoff"],
  ["outage", "Retry after an outage"],
  ["lost_reply", "Reconciling a lost reply"],
  ["takeover", "Takeover after a crash"],
  ["person_retry", "A person's retry"],
  ["repair_retry", "Retry after a routine's repair"],
  ["escalation", "Routine passing to the agent"],
  ["portal_wait_longer", "Portal: waiting longer"],
  ["portal_go_back", "Portal: going back to a checkpoint"],
  ["portal_dismiss", "Portal: dismissing a pop-up"],
  ["portal_ask_decision", "Portal: a person's decision"],
  ["portal_fallbacks", "Portal: a fallback locator"],
  ["portal_propose_locator", "Portal: a locator from the model"],
  ["portal_ask_values", "Portal: corrected values"],
  ["portal_sign_in", "Portal: signing in again"],
  ["portal_enrol_authenticator", "Portal: setting up an authenticator"],
  ["portal_skip_password_update", "Portal: skipping a password update"],
  ["portal_update_password", "Portal: choosing a new password"],
]);

export const recoveryInWords = (kind: string): string => RECOVERIES.get(kind) ?? humanise(kind);

const FIGURES = new Map<string, (which: string) => string>([
  ["cases", () => "Each case's last run"],
  ["finished", () => "Finished cases"],
  ["unattended", () => "Cases finished with no person"],
  ["attended", () => "Cases that needed a person"],
  ["waited", () => "Cases that waited for people"],
  ["duplicates", () => "Prevented a duplicate"],
  ["outcome", (outcome) => `Cases by outcome: ${humanise(outcome)}`],
  ["failure", (code) => `Failed with ${code}`],
  ["recovery", recoveryInWords],
  ["recovered", (kind) => `${recoveryInWords(kind)}: worked`],
  ["unrecovered", (kind) => `${recoveryInWords(kind)}: did not work`],
]);

export function figureInWords(figure: string): string {
  const [family = "", ...which] = figure.split(":");
  return FIGURES.get(family)?.(which.join(":")) ?? figure;
}

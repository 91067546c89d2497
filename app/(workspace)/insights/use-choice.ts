import { createSerializer, parseAsArrayOf, parseAsNumberLiteral, parseAsString, useQueryStates } from "nuqs";
import { parseAsDay, parseAsVersion } from "../runs/use-run-filters";
import type { Days } from "./wording";

export const PERIODS = [7, 30, 90, 365] as const;

const CHOICE = {
  agent: parseAsString,
  version: parseAsVersion,
  days: parseAsNumberLiteral(PERIODS).withDefault(30),
  from: parseAsDay,
  to: parseAsDay,
  compare: parseAsArrayOf(parseAsVersion),
};

const runsAddress = createSerializer({
  figure: parseAsString,
  agent: parseAsString,
  version: parseAsVersion,
  endedFrom: parseAsDay,
  endedTo: parseAsDay,
});

/** Swedish happens to write a day as 2026-03-01. */
const today = (): string => new Date().toLocaleDateString("sv");
const daysBefore = (day: string, days: number): string =>
  new Date(Date.parse(day) - days * 86_400_000).toISOString().slice(0, 10);

/** Whose figures the page shows, and for when. All of it is in the address. */
export function useChoice() {
  const [choice, change] = useQueryStates(CHOICE);
  const agent = choice.agent || undefined;
  const version = (agent && choice.version) || undefined;
  const to = choice.to ?? today();
  const from = choice.from ?? daysBefore(to, choice.days - 1);
  return {
    choice,
    change,
    agent,
    version,
    period: { from, to, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    /** The address of the runs behind a figure. */
    runsOf: (figure: string, days: Days = { from, to }, ofVersion = version): string =>
      runsAddress("/runs", { figure, agent, version: ofVersion, endedFrom: days.from, endedTo: days.to }),
  };
}

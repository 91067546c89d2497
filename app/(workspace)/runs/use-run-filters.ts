import {
  createParser,
  type inferParserType,
  parseAsBoolean,
  parseAsString,
  parseAsStringLiteral,
  useQueryStates,
} from "nuqs";
import type { Inputs } from "~/app/ui/api";
import { usePaging } from "~/app/ui/pager";
import { SEVERITY_ORDER } from "~/app/ui/severity";
import { STATUS_ORDER } from "~/app/ui/status";

/** A time with no zone is read in the reader's own. */
const midnight = (day: string) => new Date(`${day}T00:00`);

export const isDay = (text: string): boolean => /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(+midnight(text));

export const parseAsVersion = createParser({
  parse: (text) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : null),
  serialize: String,
});

export const parseAsDay = createParser({ parse: (text) => (isDay(text) ? text : null), serialize: String });

const FILTERS = {
  needsAttention: parseAsBoolean.withDefault(false),
  dismissed: parseAsBoolean.withDefault(false),
  status: parseAsStringLiteral(STATUS_ORDER),
  severity: parseAsStringLiteral(SEVERITY_ORDER),
  agent: parseAsString,
  queue: parseAsString,
  code: parseAsString,
  subject: parseAsString,
  label: parseAsString,
  from: parseAsDay,
  to: parseAsDay,
  version: parseAsVersion,
  figure: parseAsString,
  cause: parseAsString,
  endedFrom: parseAsDay,
  endedTo: parseAsDay,
  search: parseAsString,
};

export type RunFilters = inferParserType<typeof FILTERS>;

/** The filters as the server takes them. */
export type RunFilter = Inputs["runs"]["count"];

export const UNFILTERED = {
  status: null,
  severity: null,
  agent: null,
  queue: null,
  code: null,
  subject: null,
  label: null,
  from: null,
  to: null,
  version: null,
  figure: null,
  cause: null,
  endedFrom: null,
  endedTo: null,
  search: null,
};

function endOf(day: string): string {
  const next = midnight(day);
  // Not 24 hours: the day on which the clocks change is shorter or longer.
  next.setDate(next.getDate() + 1);
  return next.toISOString();
}

export function useRunFilters() {
  const [filters, setFilters] = useQueryStates(FILTERS);
  const paging = usePaging();
  const { needsAttention, dismissed, ...narrowing } = filters;
  const { status, severity, agent, queue, code, subject, label, from, to, search } = narrowing;
  const filter: RunFilter = {
    needsAttention,
    dismissed: dismissed || undefined,
    status: status ?? undefined,
    severity: severity ?? undefined,
    agent: agent || undefined,
    queue: queue || undefined,
    code: code || undefined,
    subject: subject || undefined,
    label: label || undefined,
    since: from ? midnight(from).toISOString() : undefined,
    before: to ? endOf(to) : undefined,
    version: filters.version ?? undefined,
    figure: filters.figure || undefined,
    cause: filters.cause || undefined,
    endedSince: filters.endedFrom ? midnight(filters.endedFrom).toISOString() : undefined,
    endedBefore: filters.endedTo ? endOf(filters.endedTo) : undefined,
    search: search || undefined,
  };
  return {
    filters,
    filter,
    paging,
    narrowed: Object.values(narrowing).some(Boolean),
    change(changes: Partial<RunFilters>, history: "push" | "replace" = "replace"): void {
      paging.reset();
      void setFilters(changes, { history });
    },
  };
}

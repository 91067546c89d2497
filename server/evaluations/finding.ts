import type { Severity } from "~/server/platform/generated/enums";

export const checkNames = [
  "unresolved",
  "write_not_made",
  "unbacked_claim",
  "denied",
  "repeated",
  "near_limit",
  "rubric",
  "check_failed",
] as const;
export type CheckName = (typeof checkNames)[number];

/** What a check found, before it is stored. */
export interface Found {
  check: CheckName;
  /** What it came from: a tool, a code, a limit. With the check, that is its cause. */
  origin: string;
  /** The same for every finding with this cause. */
  title: string;
  text: string;
  severity: Exclude<Severity, "none">;
  /** The id of an item in the run's timeline. */
  step?: string;
}

export const causeOf = ({ check, origin }: Found): string => `${check}:${origin}`;

const RANK: Record<Severity, number> = { none: 0, low: 1, medium: 2, critical: 3 };

export function worstFirst<T extends { severity: Severity }>(findings: readonly T[]): T[] {
  return findings.toSorted((a, b) => RANK[b.severity] - RANK[a.severity]);
}

export function severityOf(findings: readonly { severity: Severity }[]): Severity {
  return worstFirst(findings)[0]?.severity ?? "none";
}

import { areaOf } from "~/server/access/areas";

export const AUDIT_AREAS = [
  "requests",
  "runs",
  "cases",
  "queues",
  "agents",
  "connections",
  "access",
  "settings",
] as const;

export function auditAreaOf(action: string): (typeof AUDIT_AREAS)[number] {
  return AUDIT_AREAS.find((area) => area === areaOf(action)) ?? "settings";
}

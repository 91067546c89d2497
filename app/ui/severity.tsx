import { Check, Info, OctagonAlert, TriangleAlert } from "lucide-react";
import type { Severity } from "~/server/platform/generated/enums";
import { Badge } from "./badge";
import type { Mark } from "./status";

export const SEVERITY_ORDER = ["critical", "medium", "low", "none"] as const;

export const SEVERITIES: Record<Severity, Mark> = {
  critical: { label: "Critical", icon: OctagonAlert, tone: "bad" },
  medium: { label: "Medium", icon: TriangleAlert, tone: "warn" },
  low: { label: "Low", icon: Info, tone: "info" },
  none: { label: "None", icon: Check, tone: "neutral" },
};

export function SeverityBadge({ severity }: { severity: Severity }) {
  const { label, icon, tone } = SEVERITIES[severity];
  return (
    <Badge tone={tone} icon={icon}>
      {label}
    </Badge>
  );
}

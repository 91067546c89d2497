import type { Outputs } from "../api";
import { Badge } from "../badge";

export function TroubleBadges({ trouble }: { trouble: Outputs["evidence"]["get"]["trouble"] }) {
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      <Badge>{trouble.label}</Badge>
      {!trouble.confident && <Badge tone="warn">Not confident</Badge>}
    </span>
  );
}

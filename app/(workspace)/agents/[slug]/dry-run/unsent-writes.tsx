import { CircleSlash } from "lucide-react";
import { Badge } from "~/app/ui/badge";
import { DataFields } from "~/app/ui/data-fields";
import { Section } from "~/app/ui/page-layout";
import type { Rehearsal } from "~/app/ui/views";

export function UnsentWrites({ rehearsal: { writes, endedAt } }: { rehearsal: Rehearsal }) {
  if (writes.length === 0 && !endedAt) return null;
  return (
    <Section
      title="Writes"
      hint={writes.length > 0 ? "What a real run would have sent." : "It would have changed nothing."}
    >
      {writes.map(({ sentence, input }, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: writes are only ever added at the end.
        <div key={place} className="space-y-2">
          <p>
            <span className="wrap-anywhere mr-2 font-medium">{sentence}</span>
            <Badge tone="info" icon={CircleSlash}>
              Not sent
            </Badge>
          </p>
          <DataFields value={input} />
        </div>
      ))}
    </Section>
  );
}

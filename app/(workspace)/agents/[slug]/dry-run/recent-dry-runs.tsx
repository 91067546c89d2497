import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { Card, Section } from "~/app/ui/page-layout";
import { StatusLabel } from "~/app/ui/status";
import { Ago } from "~/app/ui/time";

export function RecentDryRuns({ slug, except }: { slug: string; except?: string }) {
  const all = useQuery(api.rehearsals.list.queryOptions({ agent: slug })).data?.items ?? [];
  const items = all.filter(({ id }) => id !== except);
  if (items.length === 0) return null;
  return (
    <Section title={except ? "Other dry runs" : "Dry runs"}>
      <Card className="divide-y overflow-hidden">
        {items.map(({ id, caseTitle, status, createdAt }) => (
          <Link
            key={id}
            href={`/agents/${slug}/dry-run/${id}`}
            prefetch={false}
            className="-outline-offset-2 block px-3 py-2 hover:bg-hover/50"
          >
            <span className="block truncate font-medium">{caseTitle}</span>
            <span className="flex justify-between gap-2 text-muted text-xs">
              <StatusLabel status={status} />
              <Ago at={createdAt} />
            </span>
          </Link>
        ))}
      </Card>
    </Section>
  );
}

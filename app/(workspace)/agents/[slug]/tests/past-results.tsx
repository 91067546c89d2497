import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { count } from "~/app/ui/format";
import { Card, Section } from "~/app/ui/page-layout";
import { MarkLabel } from "~/app/ui/status";
import { Ago } from "~/app/ui/time";
import { resultsPath, VERDICTS } from "./test";

export function PastResults({ slug, except }: { slug: string; except?: string }) {
  const all = useQuery(api.tests.batches.queryOptions({ slug })).data?.items ?? [];
  const batches = all.filter(({ id, tests }) => id !== except && tests.length > 0);
  if (batches.length === 0) return null;
  return (
    <Section title={except ? "Other results" : "Results"}>
      <Card className="max-h-96 divide-y overflow-y-auto">
        {batches.map(({ id, status, counts, tests, times, liveVersion, startedAt }) => (
          <Link
            key={id}
            href={resultsPath(slug, id)}
            prefetch={false}
            className="-outline-offset-2 block px-3 py-2 hover:bg-hover/50"
          >
            <span className="flex items-center justify-between gap-2">
              <span className="font-medium">
                <MarkLabel {...VERDICTS[status]} />
              </span>
              <span className="text-muted text-xs">
                <Ago at={startedAt} />
              </span>
            </span>
            <span className="block text-muted text-xs">
              {counts.passed} of {count(tests.length, "test")} passed
              {times > 1 && `, ${times} times each`}
              {liveVersion !== null && `, against version ${liveVersion}`}
            </span>
          </Link>
        ))}
      </Card>
    </Section>
  );
}

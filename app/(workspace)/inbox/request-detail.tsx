import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, ArrowRight } from "lucide-react";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { Button, ButtonLink } from "~/app/ui/button";
import { DataFields } from "~/app/ui/data-fields";
import { Section } from "~/app/ui/page-layout";
import { RequestCard } from "~/app/ui/request/request-card";
import { Loaded, type Query } from "~/app/ui/states";
import type { Request } from "~/app/ui/views";

function AboutTheCase({ request: { caseId, kind, runId, tool } }: { request: Request }) {
  const query = useQuery(api.cases.get.queryOptions({ id: caseId }));
  return (
    <Section
      title="The case"
      actions={
        <ButtonLink small href={`/runs/${runId}`}>
          See what the agent did
        </ButtonLink>
      }
    >
      {(kind !== "corrected_input" || tool) && (
        <Loaded query={query}>{({ data }) => <DataFields value={data} />}</Loaded>
      )}
    </Section>
  );
}

export function RequestDetail({ query, onBack, onNext }: { query: Query<Request>; onBack(): void; onNext?(): void }) {
  return (
    <div className="mx-auto max-w-3xl space-y-5 px-4 py-4 md:px-8 md:py-6">
      <Button small look="quiet" icon={ArrowLeft} className="-ml-2 mb-2 lg:hidden" onClick={onBack}>
        All requests
      </Button>
      <Loaded query={query}>
        {(request) => (
          <>
            <Link
              href={`/cases/${request.caseId}`}
              className="block w-fit font-semibold text-lg tracking-tight hover:underline"
            >
              {request.caseTitle}
            </Link>
            <RequestCard request={request} />
            {request.status !== "open" && onNext && (
              <Button look="primary" icon={ArrowRight} onClick={onNext}>
                Next request
              </Button>
            )}
            <AboutTheCase request={request} />
          </>
        )}
      </Loaded>
    </div>
  );
}

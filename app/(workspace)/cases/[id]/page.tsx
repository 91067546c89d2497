"use client";

import { useQuery } from "@tanstack/react-query";

import { Eraser } from "lucide-react";
import { useParams } from "next/navigation";
import { api } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";

import { Callout } from "~/app/ui/callout";
import { DataFields } from "~/app/ui/data-fields";

import { Fact, Facts, Page, Section, WithAside } from "~/app/ui/page-layout";
import { OpenRequests } from "~/app/ui/request/open-requests";

import { Loaded, NotLoaded } from "~/app/ui/states";
import { STATUSES, StatusBadge } from "~/app/ui/status";
import { Countdown, When } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import type { Case } from "~/app/ui/views";
import { Writes } from "~/app/ui/writes";
import { CaseActions } from "./case-actions";
import { CaseFiles } from "./case-files";
import { CaseHistory } from "./case-history";
import { CommentBox } from "./comment-box";

function CaseFacts({ item }: { item: Case }) {
  return (
    <Section title="Case">
      <Facts>
        <Fact label="Key">{item.key ?? <span className="text-muted">{item.erasedAt ? "Erased" : "None"}</span>}</Fact>
        <Fact label="Priority">{item.priority}</Fact>
        <Fact label="Labels">
          <span className="flex flex-wrap gap-1">
            {item.labels.length === 0 ? (
              <span className="text-muted">None</span>
            ) : (
              item.labels.map((label) => <Badge key={label}>{label}</Badge>)
            )}
          </span>
        </Fact>
        <Fact label="Added by">{item.createdBy}</Fact>
        <Fact label="Added">
          <When at={item.createdAt} />
        </Fact>
      </Facts>
    </Section>
  );
}

export default function CasePage() {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(api.cases.get.queryOptions({ id }));
  const timeline = useQuery(api.cases.timeline.queryOptions({ id }));
  const item = query.data;
  const mayAct = useHasRole("operator") && !item?.erasedAt;
  if (!item)
    return (
      <Page title="Case" parent={{ href: "/queues", label: "Queues" }}>
        <NotLoaded query={query} />
      </Page>
    );

  const { status, waitingFor, wakeAt } = item;
  const aside = (
    <>
      <CaseFacts item={item} />
      {!item.erasedAt && <CaseFiles caseId={id} removedAt={item.filesRemovedAt} />}
      {timeline.data && <Writes writes={timeline.data.writes} />}
    </>
  );
  return (
    <Page
      title={item.title}
      parent={{ href: `/queues/${item.queue}`, label: item.queueName }}
      badge={<StatusBadge status={status} />}
      actions={mayAct && <CaseActions item={item} />}
    >
      <WithAside aside={aside}>
        {waitingFor && status !== "needs_input" && (
          <Callout tone={STATUSES[status].tone} icon={STATUSES[status].icon}>
            {waitingFor}{" "}
            {wakeAt && (
              <span aria-live="off">
                It goes on <Countdown to={wakeAt} />.
              </span>
            )}
          </Callout>
        )}
        <OpenRequests caseId={id} />
        {item.erasedAt ? (
          <Callout icon={Eraser} title="This case has been erased">
            Only its status, its figures and the fact of its writes are left. It cannot be worked again.
          </Callout>
        ) : (
          <Section title="Data">
            <DataFields value={item.data} />
          </Section>
        )}
        <Section title="Timeline">
          <Loaded query={timeline}>{(history) => <CaseHistory {...history} />}</Loaded>
          {mayAct && <CommentBox caseId={id} />}
        </Section>
      </WithAside>
    </Page>
  );
}

"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Bot, Hash, KeyRound, ScrollText, Terminal, TriangleAlert } from "lucide-react";
import Link from "next/link";
import { api, type Outputs } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Card, Section } from "~/app/ui/page-layout";
import { Pager, usePaging } from "~/app/ui/pager";
import { Empty, Loaded } from "~/app/ui/states";
import { When } from "~/app/ui/time";
import { SettingsPage } from "../settings-page";
import { Filters, useAuditQuery } from "./filters";

const VIA = {
  session: null,
  key: <Badge icon={KeyRound}>API key</Badge>,
  mcp: <Badge icon={KeyRound}>Over MCP</Badge>,
  slack: <Badge icon={Hash}>In Slack</Badge>,
  command: <Badge icon={Terminal}>By command</Badge>,
  run: <Badge icon={Bot}>In a run</Badge>,
};

function EntryRow({ entry }: { entry: Outputs["audit"]["list"]["items"][number] }) {
  const { at, actor, via, summary, target, link, count, unfinished } = entry;
  return (
    <li className="flex items-baseline gap-4 px-4 py-2.5">
      <div className="min-w-0 flex-1">
        <p className="wrap-anywhere">
          <span className="font-medium">{summary}</span>
          {target && <span className="text-muted"> · </span>}
          {target && link ? (
            <Link href={link} prefetch={false} className="link">
              {target}
            </Link>
          ) : (
            target
          )}
        </p>
        <p className="mt-0.5 flex flex-wrap items-center gap-x-2 text-muted text-xs">
          {actor} {VIA[via]}
          {count > 1 && <Badge>{count} saves</Badge>}
          {unfinished && (
            <Badge tone="warn" icon={TriangleAlert}>
              Failed part-way
            </Badge>
          )}
        </p>
      </div>
      <span className="text-muted text-xs">
        <When at={at} />
      </span>
    </li>
  );
}

function AuditLog() {
  const paging = usePaging();
  const query = { ...useAuditQuery(), cursor: paging.cursor };
  const entries = useQuery(api.audit.list.queryOptions(query, { placeholderData: keepPreviousData }));
  return (
    <Section title="Audit log" hint="Every change, decision and sign-in in this workspace, newest first.">
      <Filters />
      <Card>
        <Loaded query={entries}>
          {({ items, nextCursor }) => (
            <>
              {items.length === 0 && (
                <Empty icon={ScrollText} title="Nothing matches">
                  Try other words, or a wider span of days.
                </Empty>
              )}
              <ul className="divide-y">
                {items.map((entry) => (
                  <EntryRow key={entry.id} entry={entry} />
                ))}
              </ul>
              <Pager paging={paging} nextCursor={nextCursor} />
            </>
          )}
        </Loaded>
      </Card>
    </Section>
  );
}

export default function AuditPage() {
  return (
    <SettingsPage tab="Audit log">
      <AuditLog />
    </SettingsPage>
  );
}

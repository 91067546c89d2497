import { FolderOpen } from "lucide-react";
import Link from "next/link";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { SearchInput } from "~/app/ui/field";
import { usePaging } from "~/app/ui/pager";
import { Segments } from "~/app/ui/segments";
import { Empty } from "~/app/ui/states";
import { STATUS_ORDER } from "~/app/ui/status";
import type { Queue } from "~/app/ui/views";
import { CaseBoard } from "./case-board";
import { CaseTable } from "./case-table";
import { StatusCounts } from "./status-counts";

const VIEWS = [
  { value: "table", label: "Table" },
  { value: "board", label: "Board" },
] as const;

const FILTERS = {
  view: parseAsStringLiteral(["table", "board"]).withDefault("table"),
  status: parseAsStringLiteral(STATUS_ORDER),
  search: parseAsString.withDefault(""),
  label: parseAsString.withDefault(""),
};

export function QueueCases({ queue }: { queue: Queue }) {
  const [{ view, status, search, label }, setFilters] = useQueryStates(FILTERS);
  const paging = usePaging();
  const filter = { queue: queue.slug, search, label: label.trim() || undefined };

  function change(changes: Parameters<typeof setFilters>[0]): void {
    paging.reset();
    void setFilters(changes);
  }

  function cases() {
    if (Object.values(queue.counts).every((amount) => amount === 0)) {
      return (
        <Empty icon={FolderOpen} title="No cases yet">
          Add one or import a file, and the agent takes them up.
        </Empty>
      );
    }
    if (view === "table") return <CaseTable filter={{ ...filter, status: status ?? undefined }} paging={paging} />;
    return (
      <CaseBoard filter={filter} counts={queue.counts} onSeeAll={(next) => change({ view: "table", status: next })} />
    );
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 px-4 pt-4 md:px-6">
        <Segments label="View" options={VIEWS} value={view} onChange={(next) => change({ view: next })} />
        <div className="min-w-0 flex-1 sm:max-w-64">
          <SearchInput
            label="Search cases"
            placeholder="Search titles and keys"
            value={search}
            onChange={(text) => change({ search: text })}
          />
        </div>
        <div className="w-full sm:w-36">
          <SearchInput
            label="Filter by label"
            placeholder="Label"
            maxLength={100}
            value={label}
            onChange={(text) => change({ label: text })}
          />
        </div>
        <p className="text-muted sm:ml-auto">
          Worked by{" "}
          <Link href={`/agents/${queue.agent}`} className="link">
            {queue.agentName}
          </Link>
          , {queue.concurrency} at once
        </p>
      </div>
      {view === "table" && (
        <div className="border-b">
          <StatusCounts counts={queue.counts} selected={status} onSelect={(next) => change({ status: next })} />
        </div>
      )}
      {cases()}
    </>
  );
}

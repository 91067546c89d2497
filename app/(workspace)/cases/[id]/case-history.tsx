import {
  Archive,
  ArchiveRestore,
  Bell,
  BellOff,
  ChevronRight,
  CircleDot,
  CircleStop,
  Clock,
  Eraser,
  Forward,
  type LucideIcon,
  Mail,
  MessageSquare,
  Pencil,
  Play,
  Plus,
  RotateCw,
  StickyNote,
  UserRound,
} from "lucide-react";
import Link from "next/link";
import type { Outputs } from "~/app/ui/api";
import { outcomeOf } from "~/app/ui/run-outcome";
import { STATUSES } from "~/app/ui/status";
import { Moment, Timeline } from "~/app/ui/timeline";
import type { Run } from "~/app/ui/views";

const EVENT_ICONS: Record<string, LucideIcon> = {
  added: Plus,
  note: StickyNote,
  comment: MessageSquare,
  dismissed: Archive,
  undismissed: ArchiveRestore,
  postponed: Clock,
  run_now: Play,
  handed_over: Forward,
  edited: Pencil,
  updated: Pencil,
  stopped: CircleStop,
  reopened: RotateCw,
  reminded: Bell,
  escalated: Bell,
  not_delivered: BellOff,
  answered: UserRound,
  replied: Mail,
  erased: Eraser,
};

function RunMoment({ run }: { run: Run }) {
  const { icon, tone, label } = STATUSES[run.status];
  const title = (
    <>
      <span className="font-medium">Run {run.number}</span>{" "}
      <span className="text-muted">
        by {run.agentName}, version {run.version}
        {run.routine && `, with routine ${run.routine}`}
        {run.retriedBy && `. Retried by ${run.retriedBy}${run.origin === "started_over" ? " from the start" : ""}`}
      </span>
    </>
  );
  return (
    <Moment icon={icon} tone={tone} at={run.createdAt} title={title}>
      <Link
        href={`/runs/${run.id}`}
        className="mt-1.5 flex items-center gap-3 rounded-lg border px-3 py-2 hover:bg-hover/50"
      >
        <span className="min-w-0 flex-1">
          <span className="block font-medium">{label}</span>
          <span className="line-clamp-3 text-soft">{outcomeOf(run)}</span>
        </span>
        <ChevronRight className="size-4 shrink-0 text-muted" />
      </Link>
    </Moment>
  );
}

export function CaseHistory({ events, runs }: Outputs["cases"]["timeline"]) {
  const moments = [
    ...events.map(({ id, kind, by, text, at }) => ({
      at,
      node: (
        <Moment
          key={id}
          icon={EVENT_ICONS[kind] ?? CircleDot}
          at={at}
          title={<span className="font-medium">{by}</span>}
        >
          <p className="whitespace-pre-wrap text-soft">{text}</p>
        </Moment>
      ),
    })),
    ...runs.map((run) => ({ at: run.createdAt, node: <RunMoment key={run.id} run={run} /> })),
  ];
  return <Timeline>{moments.sort((a, b) => a.at.localeCompare(b.at)).map(({ node }) => node)}</Timeline>;
}

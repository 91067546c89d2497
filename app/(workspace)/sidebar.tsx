import { useMutation, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import {
  Activity,
  BookOpen,
  Bot,
  ChartColumn,
  FlaskConical,
  House,
  Inbox,
  Layers,
  LayoutTemplate,
  LogOut,
  type LucideIcon,
  Plug,
  Search,
  Settings,
  TriangleAlert,
  Zap,
} from "lucide-react";
import Link from "next/link";
import { usePathname, useSearchParams } from "next/navigation";
import { api } from "~/app/ui/api";
import { signOut } from "~/app/ui/auth";
import { IconButton } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";

import { openPalette } from "./command-palette";
import { ThemeButton } from "./theme";
import { WorkspaceSwitcher } from "./workspace-switcher";

const NEEDS_ATTENTION = "/runs?needsAttention=true";

/** The entry that the address belongs under. */
function useCurrentEntry(): string {
  const section = `/${usePathname().split("/")[1]}`;
  const needsAttention = useSearchParams().get("needsAttention") === "true";
  if (section === "/runs" && needsAttention) return NEEDS_ATTENTION;
  return section === "/cases" ? "/queues" : section;
}

function Account() {
  const me = useQuery(api.access.me.queryOptions()).data;
  const leave = useMutation({
    mutationFn: signOut,
    meta: { leavesPage: true },
    onSuccess: () => location.assign("/sign-in"),
  });
  return (
    <div className="mt-auto space-y-2">
      <ErrorText error={leave.error} />
      <div className="flex h-9 items-center gap-2 pl-2">
        <span
          aria-hidden
          className="flex size-6 shrink-0 items-center justify-center rounded-full bg-accent/15 font-semibold text-accent text-xs"
        >
          {[...(me?.name ?? "")][0]}
        </span>
        <span className="mr-auto truncate font-medium" title={me?.email ?? undefined}>
          {me?.name}
        </span>
        <ThemeButton />
        <IconButton icon={LogOut} label="Sign out" onClick={() => leave.mutate()} />
      </div>
    </div>
  );
}

export function Sidebar({ onNavigate }: { onNavigate?(): void }) {
  const overview = useQuery(api.workspace.overview.queryOptions()).data;
  const unhealthy = new Set(overview?.holds.flatMap(({ connection }) => connection ?? [])).size;
  const practises = Boolean(useQuery(api.practice.list.queryOptions()).data?.items.length);
  const current = useCurrentEntry();

  const entry = (href: string, Icon: LucideIcon, label: string, count = 0) => (
    <Link
      href={href}
      onClick={onNavigate}
      aria-current={href === current ? "page" : undefined}
      className={clsx(
        "flex h-8 pointer-coarse:h-10 items-center gap-2.5 rounded-md px-2 font-medium",
        href === current ? "bg-ink/7" : "text-soft hover:bg-ink/4",
      )}
    >
      <Icon className={clsx("size-4", href !== current && "text-muted")} />
      {label}{" "}
      {count > 0 && (
        <span className="ml-auto rounded bg-warn/12 px-1.5 text-warn text-xs tabular-nums leading-5">
          {count.toLocaleString("en")}
        </span>
      )}
    </Link>
  );

  return (
    <nav aria-label="Main" className="flex h-full flex-col gap-0.5 overflow-y-auto p-2">
      <WorkspaceSwitcher />
      <button
        type="button"
        aria-keyshortcuts="Control+K Meta+K"
        className="mb-1 flex h-8 shrink-0 items-center gap-2.5 rounded-md border bg-surface px-2 text-muted hover:text-ink"
        onClick={() => {
          onNavigate?.();
          openPalette();
        }}
      >
        <Search className="size-4" />
        Search
        <kbd className="ml-auto font-sans text-xs max-md:hidden">Ctrl K</kbd>
      </button>
      {entry("/", House, "Home")}
      {entry("/inbox", Inbox, "Inbox", overview?.openRequests)}
      {entry(NEEDS_ATTENTION, TriangleAlert, "Needs attention", overview?.needsAttention)}
      <p className="mt-4 px-2 py-1 font-medium text-muted text-xs">Work</p>
      {entry("/queues", Layers, "Queues")}
      {entry("/runs", Activity, "Runs")}
      {entry("/insights", ChartColumn, "Insights")}
      {practises && entry("/practice", FlaskConical, "Practice")}
      <p className="mt-4 px-2 py-1 font-medium text-muted text-xs">Set up</p>
      {entry("/agents", Bot, "Agents")}
      {entry("/triggers", Zap, "Triggers")}
      {entry("/templates", LayoutTemplate, "Templates")}
      {entry("/library", BookOpen, "Library")}
      {entry("/connections", Plug, "Connections", unhealthy)}
      {entry("/settings", Settings, "Settings")}
      <Account />
    </nav>
  );
}

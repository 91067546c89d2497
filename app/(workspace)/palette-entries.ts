import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowRight, Bot, Layers, type LucideIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { api } from "~/app/ui/api";
import { STATUSES } from "~/app/ui/status";
import { ALL } from "~/app/ui/views";
import { chooseTheme, THEMES } from "./theme";

const PAGES = {
  Home: "/",
  Inbox: "/inbox",
  "Needs attention": "/runs?needsAttention=true",
  Runs: "/runs",
  Insights: "/insights",
  Queues: "/queues",
  Agents: "/agents",
  Triggers: "/triggers",
  Templates: "/templates",
  Library: "/library",
  Connections: "/connections",
  Practice: "/practice",
  Settings: "/settings",
};

interface Entry {
  id: string;
  label: string;
  icon: LucideIcon;
  hint?: string;
  choose(): void;
}

export function useGroups(search: string): [string, Entry[]][] {
  const router = useRouter();
  const agents = useQuery(api.agents.list.queryOptions(ALL)).data?.items ?? [];
  const queues = useQuery(api.queues.list.queryOptions(ALL)).data?.items ?? [];
  const searches = search.length > 1;
  const cases =
    useQuery(
      api.cases.list.queryOptions({ search, limit: 6 }, { enabled: searches, placeholderData: keepPreviousData }),
    ).data?.items ?? [];

  const link = (label: string, href: string, icon: LucideIcon, hint?: string): Entry => ({
    id: href,
    label,
    icon,
    hint,
    choose: () => router.push(href),
  });
  const has = (text: string | null): boolean => text?.toLowerCase().includes(search.toLowerCase()) ?? false;
  const matching = (entries: Entry[]): Entry[] => entries.filter(({ label }) => has(label)).slice(0, 10);
  // Results for what was typed a moment ago stay only while they still fit, so that Enter cannot open the wrong case.
  const found = searches ? cases.filter(({ title, key }) => has(title) || has(key)) : [];
  const themes = (["light", "dark", "system"] as const).map((id) => ({
    id,
    label: `${THEMES[id].label} theme`,
    icon: THEMES[id].icon,
    choose: () => chooseTheme(id),
  }));
  return [
    ["Go to", matching(Object.entries(PAGES).map(([label, href]) => link(label, href, ArrowRight)))],
    ["Queues", matching(queues.map(({ name, slug }) => link(name, `/queues/${slug}`, Layers)))],
    ["Agents", matching(agents.map(({ name, slug }) => link(name, `/agents/${slug}`, Bot)))],
    [
      "Cases",
      found.map(({ id, title, status }) => link(title, `/cases/${id}`, STATUSES[status].icon, STATUSES[status].label)),
    ],
    ["Appearance", matching(themes)],
  ];
}

import {
  AppWindow,
  Blocks,
  CalendarClock,
  Cloud,
  Contact,
  CreditCard,
  Database,
  FolderOpen,
  Globe,
  type LucideIcon,
  Mail,
  MessageSquare,
  Plug,
  Sheet,
  Webhook,
} from "lucide-react";

const ICONS: Record<string, LucideIcon> = {
  http: Globe,
  stripe: CreditCard,
  slack: MessageSquare,
  gmail: Mail,
  email: Mail,
  sheets: Sheet,
  drive: FolderOpen,
  hubspot: Contact,
  salesforce: Cloud,
  snowflake: Database,
  mcp: Blocks,
  browser: AppWindow,
  schedule: CalendarClock,
  webhook: Webhook,
};

export function KindIcon({ kind }: { kind: string }) {
  const Icon = ICONS[kind] ?? Plug;
  return (
    <span className="flex size-9 shrink-0 items-center justify-center rounded-lg border bg-sunken text-muted">
      <Icon className="size-4" />
    </span>
  );
}

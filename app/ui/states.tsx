import { CloudAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import type { Fault } from "./callout";

export function Empty({
  icon: Icon,
  title,
  action,
  children,
}: {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}) {
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center px-4 py-14 text-center">
      <span className="mb-3 flex size-10 items-center justify-center rounded-xl border bg-raised text-muted shadow-control">
        <Icon className="size-5" strokeWidth={1.75} />
      </span>
      <p className="font-semibold">{title}</p>
      <p className="mt-1 text-balance text-muted">{children}</p>
      {action && <div className="mt-4">{action}</div>}
    </div>
  );
}

/** The empty state of a short list in a card. */
export function EmptyLine({ children }: { children: ReactNode }) {
  return <p className="px-4 py-5 text-center text-muted">{children}</p>;
}

export function Skeleton() {
  return (
    <div role="status" aria-label="Loading" className="space-y-5 px-4 py-5 motion-safe:animate-pulse md:px-6">
      {["55%", "38%", "64%", "46%"].map((width) => (
        <div key={width} className="flex items-center gap-3">
          <div className="size-4 rounded-full bg-hover" />
          <div className="h-3 rounded bg-hover" style={{ width }} />
        </div>
      ))}
    </div>
  );
}

export interface Query<Data> {
  data: Data | undefined;
  error: Fault;
  refetch(): unknown;
}

/** What stands in for a query that has no data: its error, or a skeleton. */
export function NotLoaded({ query }: { query: Query<unknown> }) {
  if (!query.error) return <Skeleton />;
  return (
    <div role="alert">
      <Empty
        icon={CloudAlert}
        title="This could not be loaded"
        action={<Button onClick={() => query.refetch()}>Try again</Button>}
      >
        {query.error.message}
      </Empty>
    </div>
  );
}

/** Data that is on the page stays there when a later refresh fails. */
export function Loaded<Data>({ query, children }: { query: Query<Data>; children(data: Data): ReactNode }) {
  return query.data === undefined ? <NotLoaded query={query} /> : children(query.data);
}

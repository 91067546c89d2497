import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface PageProps {
  title: string;
  parent?: { href: string; label: string };
  /** Shown straight after the title. */
  badge?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, parent, badge, actions, children }: PageProps) {
  return (
    <>
      <title>{`${title} · Casework`}</title>
      <header className="flex min-h-12 shrink-0 flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b px-4 py-2 md:px-6">
        <div className="flex min-w-0 flex-auto items-center gap-2 md:min-w-64 md:flex-1">
          {parent && (
            <>
              <Link href={parent.href} className="max-w-[35%] shrink-0 truncate text-muted hover:text-ink">
                {parent.label}
              </Link>
              <ChevronRight className="-mx-0.5 size-3.5 shrink-0 text-muted" />
            </>
          )}
          <h1 className="truncate font-semibold" title={title}>
            {title}
          </h1>
          {badge}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-1.5 sm:gap-2">{actions}</div>}
      </header>
      <div className="relative min-h-0 flex-1 md:overflow-y-auto">{children}</div>
    </>
  );
}

export function Column({ children }: { children: ReactNode }) {
  return <div className="mx-auto max-w-3xl space-y-8 px-4 py-6 md:px-6 md:py-8">{children}</div>;
}

/** The page's story, with its facts alongside. */
export function WithAside({ aside, children }: { aside: ReactNode; children: ReactNode }) {
  return (
    <div className="grid min-h-full grid-cols-1 lg:grid-cols-[minmax(0,1fr)_20rem]">
      <div className="mx-auto w-full max-w-4xl space-y-6 px-4 py-6 md:px-8">{children}</div>
      <aside className="space-y-6 border-t bg-sunken px-4 py-6 lg:border-t-0 lg:border-l lg:px-5">{aside}</aside>
    </div>
  );
}

export function Section({
  title,
  hint,
  actions,
  children,
}: {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section aria-label={title} className="space-y-3">
      <div className="flex items-center justify-between gap-4">
        <div className="min-w-0">
          <h2 className="font-semibold">{title}</h2>
          {hint && <p className="text-muted">{hint}</p>}
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function Card({ className, children }: { className?: string; children: ReactNode }) {
  return <div className={clsx("rounded-lg border bg-surface", className)}>{children}</div>;
}

export function Facts({ children }: { children: ReactNode }) {
  return <dl className="grid grid-cols-[6rem_minmax(0,1fr)] gap-x-3 gap-y-2">{children}</dl>;
}

export function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <>
      <dt className="text-muted">{label}</dt>
      <dd>{children}</dd>
    </>
  );
}

import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";

interface Props {
  title: string;
  hint: string;
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function ChartCard({ title, hint, action, className, children }: Props) {
  return (
    <section aria-label={title} className={clsx("flex min-w-0 flex-col gap-3 rounded-lg border p-4", className)}>
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0">
          <h2 className="font-semibold">{title}</h2>
          <p className="text-muted text-xs">{hint}</p>
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

export function NothingToChart({ children }: { children: ReactNode }) {
  return (
    <p className="flex min-h-28 grow items-center justify-center text-balance rounded-md border border-dashed px-6 text-center text-muted">
      {children}
    </p>
  );
}

/** A figure that leads to its runs. Without an address, there are none to lead to. */
export function RunsLink({ href, className, children }: { href?: string; className?: string; children: ReactNode }) {
  if (!href) return <span className={clsx("text-muted", className)}>{children}</span>;
  return (
    <Link href={href} prefetch={false} className={clsx("underline-offset-2 hover:underline", className)}>
      {children}
    </Link>
  );
}

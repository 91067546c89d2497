import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { When } from "./time";
import { TONE_TEXT, TONE_WASH, type Tone } from "./tone";

export function Timeline({ children }: { children: ReactNode }) {
  return <ol>{children}</ol>;
}

interface Props {
  icon: LucideIcon;
  tone?: Tone;
  at?: string;
  title: ReactNode;
  /** For one that a link can lead to, and whether one has. */
  id?: string;
  linked?: boolean;
  children?: ReactNode;
}

export function Moment({ icon: Icon, tone = "neutral", at, title, id, linked, children }: Props) {
  return (
    <li
      id={id}
      tabIndex={id ? -1 : undefined}
      aria-current={linked ? "step" : undefined}
      className="group relative isolate flex gap-3 pb-5 outline-none last:pb-0"
    >
      {linked && (
        <span className="-inset-x-2 -top-2 -z-10 group-last:-bottom-2 absolute bottom-3 rounded-lg border border-brand bg-brand/5" />
      )}
      <span className="absolute top-7 bottom-1 left-[11.5px] w-px bg-edge group-last:hidden" />
      <span
        className={clsx(
          "flex size-6 shrink-0 items-center justify-center rounded-full border",
          TONE_WASH[tone],
          TONE_TEXT[tone],
        )}
      >
        <Icon className={clsx("size-3.25", Icon === LoaderCircle && "motion-safe:animate-spin")} strokeWidth={2.25} />
      </span>
      <div className="min-w-0 flex-1 space-y-1 pt-0.5">
        <div className="flex items-start justify-between gap-3">
          <div className="min-w-0">{title}</div>
          {at && (
            <span className="text-muted text-xs leading-5">
              <When at={at} />
            </span>
          )}
        </div>
        {children}
      </div>
    </li>
  );
}

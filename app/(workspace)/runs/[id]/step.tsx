import clsx from "clsx";
import {
  Brain,
  Check,
  ChevronRight,
  CircleAlert,
  CircleSlash,
  Flag,
  Hand,
  Hourglass,
  LifeBuoy,
  type LucideIcon,
  MessageSquare,
  Play,
  RefreshCw,
  RotateCw,
  Search,
  UserRound,
  X,
} from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { Badge } from "~/app/ui/badge";
import { Evidence } from "~/app/ui/evidence/evidence";
import { TroubleBadges } from "~/app/ui/evidence/trouble-badges";
import { duration } from "~/app/ui/format";
import { Markdown } from "~/app/ui/markdown";
import { When } from "~/app/ui/time";
import { Moment } from "~/app/ui/timeline";
import type { Tone } from "~/app/ui/tone";
import { type Item, StepDetails } from "./step-details";

const ICONS: Record<Item["type"], LucideIcon> = {
  started: Play,
  retried: RotateCw,
  said: MessageSquare,
  thought: Brain,
  call: Check,
  asked: Hand,
  answered: UserRound,
  setback: RefreshCw,
  waiting: Hourglass,
  recovered: LifeBuoy,
  looked: Search,
  remark: CircleAlert,
  ended: Flag,
};

const TONES: Record<Item["tone"], Tone> = { neutral: "neutral", good: "good", warning: "warn", bad: "bad" };

/** A call that was simply carried out, and a run's ending, need no badge. */
const OUTCOMES: Record<string, string> = {
  not_sent: "Not sent",
  refused: "Refused",
  duplicate: "Already done, not repeated",
  denied: "Forbidden by a rule",
  rejected: "Rejected",
  cancelled: "Cancelled",
  invalid: "Not a valid call",
  skipped: "Skipped",
  exhausted: "Service stayed down",
  approval: "Asked for approval",
  question: "Asked a question",
  unknown_outcome: "Outcome unknown",
  corrected_input: "Asked for a correction",
  worked: "Recovered",
  did_not_work: "Did not help",
};

/** A step's sentence, which opens whatever lies behind it. */
function Toggle({ open, onToggle, children }: { open: boolean; onToggle(): void; children: ReactNode }) {
  return (
    <button
      type="button"
      aria-expanded={open}
      title="Show the details"
      className="group/toggle select-text rounded text-left"
      onClick={onToggle}
    >
      {children}
      <ChevronRight
        className={clsx(
          "ml-1 inline size-3.5 align-[-2px] text-muted group-hover/toggle:text-ink",
          open && "rotate-90",
        )}
      />
    </button>
  );
}

export const Step = memo(function Step({ item, linked }: { item: Item; linked?: boolean }) {
  const { type, at, text, detail, attempt, until } = item;
  const place = { id: item.id, at, linked };
  const [open, setOpen] = useState(false);
  const unsent = item.outcome === "not_sent";
  const tone = unsent ? "info" : TONES[item.tone];
  const toggle = (title: ReactNode) => (
    <Toggle open={open} onToggle={() => setOpen(!open)}>
      {title}
    </Toggle>
  );

  if (type === "said" || type === "thought") {
    const words = (
      <div className="text-soft">
        <Markdown>{text}</Markdown>
      </div>
    );
    if (type === "said") return <Moment icon={ICONS.said} {...place} title={words} />;
    return (
      <Moment icon={ICONS.thought} {...place} title={toggle(<span className="text-muted">The agent's reasoning</span>)}>
        {open && words}
      </Moment>
    );
  }

  const badge = attempt ? `Attempt ${attempt}` : OUTCOMES[item.outcome ?? ""];
  const title = (
    <>
      <span className={clsx("font-medium", badge && "mr-2")}>{text}</span>
      {badge && <Badge tone={tone}>{badge}</Badge>}
    </>
  );
  const hasRaw = item.input !== undefined || item.output !== undefined;
  // The note on a call that went well is written for the model, and adds nothing for a person.
  const showsDetail = detail && !(type === "call" && item.tone === "good");
  return (
    <Moment
      icon={unsent ? CircleSlash : type === "call" && tone === "bad" ? X : ICONS[type]}
      tone={tone}
      {...place}
      title={hasRaw ? toggle(title) : title}
    >
      {showsDetail && <p className="whitespace-pre-wrap text-soft">{detail}</p>}
      {item.causedSubmit && <p className="text-muted text-xs">This is the step that caused the submit above.</p>}
      {item.trouble && <TroubleBadges trouble={item.trouble} />}
      {item.evidence && <Evidence {...item.evidence} />}
      {attempt && until && (
        <p className="text-muted text-xs">
          Next attempt after {duration(Math.max(0, Date.parse(until) - Date.parse(at)))}
        </p>
      )}
      {type === "waiting" && until && (
        <p className="text-muted text-xs">
          Until <When at={until} />
        </p>
      )}
      {open && (
        <div className="space-y-2 pt-1">
          <StepDetails item={item} />
        </div>
      )}
    </Moment>
  );
});

import { Check, RefreshCw, Search, SkipForward, X } from "lucide-react";
import { useId } from "react";
import { Button } from "../button";
import { Callout } from "../callout";
import { DataFields } from "../data-fields";
import { Section } from "../page-layout";
import { When } from "../time";
import type { Asked } from "../views";
import { AnswerForm } from "./answer-form";

const VERDICTS = [
  { decision: "happened", icon: Check, label: "It happened", follows: "The agent goes on. Nothing is sent again." },
  { decision: "did_not_happen", icon: X, label: "It didn't happen", follows: "Casework sends it again." },
  {
    decision: "check_again",
    icon: RefreshCw,
    label: "Check again",
    follows: "Casework looks once more, and asks again if it cannot tell.",
  },
  {
    decision: "skip",
    icon: SkipForward,
    label: "Skip",
    follows: "The agent goes on without it. Nothing is sent again.",
  },
] as const;

export function UnknownOutcome({ request }: { request: Asked }) {
  const { whereToLook, sentAt } = request.context;
  const id = useId();
  return (
    <AnswerForm
      request={request}
      buttons={({ send, busy }) => (
        <div className="grid w-full grid-cols-[auto_1fr] items-center gap-x-3 gap-y-2">
          {VERDICTS.flatMap(({ decision, icon, label, follows }) => [
            <Button
              key={decision}
              icon={icon}
              aria-describedby={id + decision}
              className="justify-start"
              disabled={busy}
              onClick={() => send({ decision })}
            >
              {label}
            </Button>,
            <p key={follows} id={id + decision} className="text-muted">
              {follows}
            </p>,
          ])}
        </div>
      )}
    >
      <Section
        title="What was sent"
        actions={
          sentAt && (
            <span className="text-muted text-xs">
              <When at={sentAt} />
            </span>
          )
        }
      >
        <DataFields value={request.input} />
      </Section>
      {whereToLook && (
        <Callout tone="info" icon={Search} title="Where to look">
          {whereToLook}
        </Callout>
      )}
    </AnswerForm>
  );
}

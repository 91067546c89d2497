import { client } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { Card } from "~/app/ui/page-layout";
import { AnswerTaker } from "~/app/ui/request/answer-form";
import { REQUEST_KINDS } from "~/app/ui/request/kinds";
import { Reason } from "~/app/ui/request/reason";
import { FORMS } from "~/app/ui/request/request-card";
import { scrollTo } from "~/app/ui/scroll-to";
import { useHasRole } from "~/app/ui/use-role";
import type { Rehearsal } from "~/app/ui/views";

/** What a dry run waits for, with the form that the inbox would show. */
export function OpenRequest({ id, request }: { id: string; request: NonNullable<Rehearsal["request"]> }) {
  const mayAnswer = useHasRole("builder");
  const asked = { ...request, mayAnswer };
  const { label, icon, tone } = REQUEST_KINDS[request.kind];
  const Form = FORMS[request.kind];
  return (
    <Card className="border-warn/40 p-4 shadow-control">
      <article key={request.id} ref={scrollTo} aria-label="Request" className="@container scroll-my-8 space-y-4">
        <header className="space-y-2">
          <div className="flex flex-wrap items-center gap-2 text-muted text-xs">
            <Badge tone={tone} icon={icon}>
              {label}
            </Badge>
            {mayAnswer ? "Nobody else is asked. Answer as they would." : "A builder can answer this."}
          </div>
          <h2 className="font-semibold text-base">{request.title}</h2>
          <Reason request={asked} />
        </header>
        {mayAnswer && (
          <AnswerTaker value={(answer) => client.rehearsals.answer.mutate({ ...answer, id, requestId: request.id })}>
            <Form request={asked} />
          </AnswerTaker>
        )}
      </article>
    </Card>
  );
}

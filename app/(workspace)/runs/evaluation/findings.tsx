import { Callout } from "~/app/ui/callout";
import { dollars } from "~/app/ui/format";
import type { Run } from "~/app/ui/views";
import { Finding } from "./finding";

type Evaluation = NonNullable<Run["evaluation"]>;

function Judging({ status, problem, usd }: NonNullable<Evaluation["judging"]>) {
  if (status === "done") return <p className="text-muted text-xs">A model judged the rubrics, for {dollars(usd)}.</p>;
  if (status === "failed")
    return (
      <Callout tone="warn" title="The rubrics were not judged">
        {problem} The severity rests on Casework's own checks alone.
      </Callout>
    );
  return (
    <Callout tone="later" title="A model has yet to judge the rubrics">
      {problem && `${problem} It will be tried again.`}
    </Callout>
  );
}

interface Props {
  runId: string;
  evaluation: Evaluation;
  onShowStep?(step: string): void;
}

export function Findings({ evaluation: { findings, judging }, ...rest }: Props) {
  return (
    <div className="space-y-3">
      {findings.length === 0 ? (
        <p className="text-soft">Casework's checks found nothing wrong with this run.</p>
      ) : (
        <ul aria-label="Findings" className="divide-y rounded-lg border bg-surface">
          {findings.map((finding) => (
            <Finding key={finding.id} finding={finding} {...rest} />
          ))}
        </ul>
      )}
      {judging && <Judging {...judging} />}
    </div>
  );
}

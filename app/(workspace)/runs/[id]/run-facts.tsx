import Link from "next/link";
import { dollars, duration } from "~/app/ui/format";
import { Fact, Facts, Section } from "~/app/ui/page-layout";
import { SeverityBadge } from "~/app/ui/severity";
import { When } from "~/app/ui/time";
import type { Run } from "~/app/ui/views";

export function RunFacts({ run }: { run: Run }) {
  const { steps, inputTokens, outputTokens, usd, workedSeconds } = run.usage;
  return (
    <>
      <Section title={`Run ${run.number}`}>
        <Facts>
          <Fact label="Agent">
            <Link href={`/agents/${run.agent}`} className="link">
              {run.agentName}
            </Link>
            , version {run.version}
          </Fact>
          {run.performer && (
            <Fact label="Worked by">
              {run.routine ? (
                <Link href={`/agents/${run.agent}/routine`} className="link">
                  Routine {run.routine}
                </Link>
              ) : (
                "The model"
              )}
              {run.performer === "both" && ", then the model"}
            </Fact>
          )}
          <Fact label="Queue">
            <Link href={`/queues/${run.queue}`} className="link">
              {run.queueName}
            </Link>
          </Fact>
          {run.retriedBy && (
            <Fact label="Retried by">
              {run.retriedBy}
              {run.origin === "started_over" && ", from the start"}
            </Fact>
          )}
          <Fact label="Started">
            <When at={run.createdAt} />
          </Fact>
          {run.endedAt && (
            <Fact label="Ended">
              <When at={run.endedAt} />
            </Fact>
          )}
          {run.evaluation && (
            <Fact label="Severity">
              <SeverityBadge severity={run.evaluation.severity} />
            </Fact>
          )}
        </Facts>
      </Section>
      <Section title="Usage">
        <Facts>
          <Fact label="Cost">{dollars(usd)}</Fact>
          <Fact label="Time at work">{duration(workedSeconds * 1000)}</Fact>
          {run.endedAt && (
            <Fact label="Time in all">{duration(Date.parse(run.endedAt) - Date.parse(run.createdAt))}</Fact>
          )}
          <Fact label="Model calls">{steps}</Fact>
          <Fact label="Tokens">
            {inputTokens.toLocaleString("en")} in, {outputTokens.toLocaleString("en")} out
          </Fact>
        </Facts>
      </Section>
    </>
  );
}

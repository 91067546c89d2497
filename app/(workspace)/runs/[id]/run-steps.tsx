import { Callout } from "~/app/ui/callout";
import { STATUSES } from "~/app/ui/status";
import { Countdown } from "~/app/ui/time";
import { Moment, Timeline } from "~/app/ui/timeline";
import type { Run, RunTimeline } from "~/app/ui/views";
import { useLinkedStep } from "./linked-step";
import { Step } from "./step";

/** What a run that is not over is doing at this moment. It does not repeat the step just above it. */
function Now({
  run: { status, waitingFor, wakeAt },
  lastStep,
}: {
  run: Run;
  lastStep: RunTimeline["items"][number] | undefined;
}) {
  const { icon, tone } = STATUSES[status];
  const attempt = lastStep?.nextAttempt ? `Attempt ${lastStep.nextAttempt}` : undefined;
  if (status === "running")
    return <Moment icon={icon} tone={tone} title={attempt ? `${attempt} is under way…` : "The agent is working…"} />;
  if (status === "needs_input") return <Moment icon={icon} tone={tone} title="Waiting for a person to answer" />;
  const title = wakeAt ? (
    <>
      {attempt ? `${attempt} begins` : "Goes on"} <Countdown to={wakeAt} />
    </>
  ) : (
    "Waiting to go on"
  );
  return (
    <Moment icon={icon} tone={tone} title={title}>
      {waitingFor && waitingFor !== lastStep?.text && <p className="text-soft">{waitingFor}</p>}
    </Moment>
  );
}

export function RunSteps({ run, items }: { run: Run; items: RunTimeline["items"] }) {
  const linked = useLinkedStep(items);
  if (run.journalRemovedAt)
    return (
      <Callout title="This run's steps have been removed">
        {run.caseErased
          ? "Its case was erased."
          : "The workspace's retention period had passed. Its outcome and its writes are kept."}
      </Callout>
    );
  const goesOn = run.endedAt === null || (run.status === "postponed" && run.canStop);
  return (
    <Timeline>
      {items.map((item) => (
        <Step key={item.id} item={item} linked={item.id === linked} />
      ))}
      {goesOn && <Now run={run} lastStep={items.at(-1)} />}
    </Timeline>
  );
}

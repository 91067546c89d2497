import { STATUSES } from "~/app/ui/status";
import { Moment, Timeline } from "~/app/ui/timeline";
import type { Rehearsal } from "~/app/ui/views";
import { Step } from "../../../runs/[id]/step";

/** The steps of a dry run, or of one try of a test. */
export function RehearsalSteps({ rehearsal: { steps, status, endedAt } }: { rehearsal: Rehearsal }) {
  const waits = status === "needs_input";
  const { icon, tone } = STATUSES[waits ? "needs_input" : "running"];
  return (
    <Timeline>
      {steps.map((item) => (
        <Step key={item.id} item={item} />
      ))}
      {!endedAt && <Moment icon={icon} tone={tone} title={waits ? "Waiting for an answer" : "The agent is working…"} />}
    </Timeline>
  );
}

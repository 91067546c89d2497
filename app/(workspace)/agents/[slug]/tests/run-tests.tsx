import { useState } from "react";
import type { Outputs } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { Choice, Field, Select } from "~/app/ui/field";
import { count, dollars } from "~/app/ui/format";
import type { Agent } from "~/app/ui/views";
import type { Batch } from "./test";
import { useBatchStart } from "./use-batch-start";

const TIMES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

function Estimate({ estimate }: { estimate: Outputs["tests"]["estimate"] | undefined }) {
  const byRoutine = estimate?.draft.performer === "routine";
  return (
    <div role="status" aria-label="Estimate" className="min-h-20 rounded-lg border bg-sunken px-3 py-2.5">
      {estimate ? (
        <>
          <p className="font-semibold text-lg tabular-nums">About {dollars(estimate.usd)}</p>
          <p className="text-muted text-xs">
            For {count(estimate.tries, "try", "tries")}, going by what the saved runs used.{" "}
            {byRoutine
              ? "The routine works the draft, and costs tokens only where it turns to the model."
              : "It counts towards this month's model budget."}
          </p>
        </>
      ) : (
        <p className="text-muted">Working out the cost…</p>
      )}
    </div>
  );
}

interface Props {
  agent: Agent;
  /** With none, every test of the agent. */
  only?: { id: string; name: string };
  /** An earlier batch, whose choices are offered again. */
  like?: Pick<Batch, "times" | "liveVersion">;
  onStarted(batch: Batch): void;
  onClose(): void;
}

export function RunTests({ agent: { slug, live }, only, like, onStarted, onClose }: Props) {
  const [times, setTimes] = useState(like?.times ?? 1);
  const [compare, setCompare] = useState(like?.liveVersion != null);
  const { estimate, start } = useBatchStart({ slug, testIds: only && [only.id], times, compare }, onStarted);
  const problem = estimate.data?.problem;
  return (
    <FormDialog
      title={only ? `Run “${only.name}”` : "Run the tests"}
      description="The draft does the work. Services and people are played from the recording, so nothing is sent and nobody is asked."
      submit="Run"
      state={{
        isPending: estimate.isPending || start.isPending || start.isSuccess,
        error: start.error ?? estimate.error ?? (problem ? { message: problem } : null),
      }}
      onSubmit={() => start.mutate()}
      onClose={onClose}
    >
      <Field label="Times each" hint="A model does not always do the same. Several tries show whether a test is flaky.">
        <Select value={times} onChange={({ target }) => setTimes(Number(target.value))}>
          {TIMES.map((each) => (
            <option key={each} value={each}>
              {each === 1 ? "Once" : `${each} times`}
            </option>
          ))}
        </Select>
      </Field>
      {live && (
        <Choice
          label="Compare with the live version"
          hint={`Version ${live.number} works the same cases, and the results show what the draft changes.`}
          checked={compare}
          onChange={({ target }) => setCompare(target.checked)}
        />
      )}
      {!estimate.error && <Estimate estimate={estimate.data} />}
    </FormDialog>
  );
}

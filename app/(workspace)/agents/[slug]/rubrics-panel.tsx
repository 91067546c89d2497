import { ClipboardCheck } from "lucide-react";
import { Field, OneOf, Textarea } from "~/app/ui/field";
import { count } from "~/app/ui/format";
import { NumberInput } from "~/app/ui/number-input";
import { RowList } from "~/app/ui/row-list";
import type { Draft } from "~/app/ui/views";
import { type Editing, Panel } from "./panel";

const LEVELS = { low: "Low", medium: "Medium", critical: "Critical" };
const BLANK: Draft["evaluation"]["rubrics"][number] = { text: "", severity: "medium" };

export function RubricsPanel({ draft: { evaluation }, edit }: Editing) {
  const { rubrics, sampleRate } = evaluation;
  const set = (changes: Partial<Draft["evaluation"]>) => edit({ evaluation: { ...evaluation, ...changes } });
  const percent = Number((sampleRate * 100).toPrecision(6));
  return (
    <Panel
      icon={ClipboardCheck}
      title="Rubrics"
      summary={rubrics.length === 0 ? "None" : `${count(rubrics.length, "rubric")}, on ${percent}% of runs`}
      hint="Casework checks every run for free. Add what else should hold, and a model judges it once the run has ended. That never changes a run's status."
    >
      <RowList noun="rubric" rows={rubrics} blank={BLANK} onChange={(rows) => set({ rubrics: rows.slice(0, 20) })}>
        {(rubric, change) => (
          <>
            <Field label="What should hold">
              <Textarea
                maxLength={1000}
                placeholder="The mail to the customer names the amount and promises no date."
                value={rubric.text}
                onChange={({ target }) => change({ ...rubric, text: target.value })}
              />
            </Field>
            <Field label="Severity if it does not">
              <OneOf
                options={LEVELS}
                value={rubric.severity}
                onChange={(severity) => change({ ...rubric, severity })}
              />
            </Field>
          </>
        )}
      </RowList>
      {rubrics.length > 0 && (
        <Field
          label="Runs to judge (%)"
          hint="Each is one call to the agent's model, and counts against the monthly budget."
        >
          <NumberInput
            min={0}
            max={100}
            value={percent}
            onChange={(value) => value !== undefined && set({ sampleRate: Math.min(100, Math.max(0, value)) / 100 })}
          />
        </Field>
      )}
    </Panel>
  );
}

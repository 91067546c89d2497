import { useState } from "react";
import { Field } from "~/app/ui/field";
import { count } from "~/app/ui/format";
import { NumberInput } from "~/app/ui/number-input";
import { Card, Section } from "~/app/ui/page-layout";
import type { Workspace } from "~/app/ui/views";
import { SettingForm } from "./setting-form";

interface PeriodProps {
  workspace: Workspace;
  field: "journalRetentionDays" | "fileRetentionDays";
  noun: string;
}

function Period({ workspace, field, noun }: PeriodProps) {
  const [changes, setChanges] = useState<Partial<Pick<Workspace, typeof field>>>();
  const days = changes?.[field];
  const confirm =
    days && days < (workspace[field] ?? Infinity)
      ? {
          title: `Keep ${noun} for ${count(days, "day")}?`,
          description: `The ${noun} of every case that ended longer ago than that are removed within moments, and cannot be brought back.`,
          submit: `Remove older ${noun}`,
        }
      : undefined;
  return (
    <SettingForm submit={`Save for ${noun}`} changes={changes} confirm={confirm} onSaved={() => setChanges(undefined)}>
      <Field label={`Days to keep ${noun}`}>
        <NumberInput
          min={1}
          step={1}
          placeholder="For ever"
          value={(changes ?? workspace)[field]}
          onChange={(typed) => setChanges({ [field]: typed ?? null })}
        />
      </Field>
    </SettingForm>
  );
}

export function Retention({ workspace }: { workspace: Workspace }) {
  return (
    <Section
      title="Retention"
      hint="Once a case has ended and stood unchanged for this long, its runs' steps (their journals) and its files are removed for good, in older cases too. The case, its outcome and its writes stay, so no write is repeated."
    >
      <Card className="divide-y">
        <Period workspace={workspace} field="journalRetentionDays" noun="journals" />
        <Period workspace={workspace} field="fileRetentionDays" noun="files" />
      </Card>
    </Section>
  );
}

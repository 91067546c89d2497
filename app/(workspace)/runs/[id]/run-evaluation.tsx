import { Section } from "~/app/ui/page-layout";
import { SeverityBadge } from "~/app/ui/severity";
import type { Run } from "~/app/ui/views";
import { Findings } from "../evaluation/findings";
import { showStep } from "./linked-step";

/** A clean run says so among its facts, and has no section. */
export function RunEvaluation({ run: { id, evaluation } }: { run: Run }) {
  if (!evaluation || (evaluation.findings.length === 0 && !evaluation.judging)) return null;
  return (
    <Section title="Evaluation" actions={<SeverityBadge severity={evaluation.severity} />}>
      <Findings runId={id} evaluation={evaluation} onShowStep={showStep} />
    </Section>
  );
}

import { useQuery } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Dialog, DialogBody } from "~/app/ui/dialog";
import { SEVERITIES } from "~/app/ui/severity";
import type { Run } from "~/app/ui/views";
import { Findings } from "./findings";

/** It follows its run by itself, since marking a finding can take the run out of a filtered list. */
export function EvaluationDialog({ run, onClose }: { run: Run; onClose(): void }) {
  const { id, caseTitle, evaluation } = useQuery(api.runs.get.queryOptions({ id: run.id })).data ?? run;
  if (!evaluation) return null;
  return (
    <Dialog wide title={`Severity: ${SEVERITIES[evaluation.severity].label}`} description={caseTitle} onClose={onClose}>
      <DialogBody>
        <Findings runId={id} evaluation={evaluation} />
      </DialogBody>
    </Dialog>
  );
}

import { useMutation, useQuery } from "@tanstack/react-query";
import { client, type Inputs } from "~/app/ui/api";
import { saveDraftOf } from "../draft-session";
import type { Batch } from "./test";

/** What running tests would cost, and the way to start them. Both are of the draft with its last edits saved. */
export function useBatchStart(plan: Inputs["tests"]["estimate"], onStarted?: (batch: Batch) => void) {
  const estimate = useQuery({
    queryKey: ["test estimate", plan],
    queryFn: () => saveDraftOf(plan.slug).then(() => client.tests.estimate.query(plan)),
    gcTime: 0,
  });
  const start = useMutation({
    mutationFn: () => saveDraftOf(plan.slug).then(() => client.tests.run.mutate(plan)),
    onSuccess: (batch) => onStarted?.(batch),
  });
  return { estimate, start };
}

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { client, type Inputs } from "~/app/ui/api";
import { saveDraftOf } from "../draft-session";

export const DRY_RUN = "Reads are real. Writes are shown and never sent, and you answer its requests yourself.";

/** Starts a dry run of the draft as its author last left it, and opens it. */
export function useDryRun() {
  const router = useRouter();
  return useMutation({
    async mutationFn(input: Inputs["rehearsals"]["dryRun"]) {
      await saveDraftOf(input.agent);
      return client.rehearsals.dryRun.mutate(input);
    },
    onSuccess: ({ id }, { agent }) => router.push(`/agents/${agent}/dry-run/${id}`),
  });
}

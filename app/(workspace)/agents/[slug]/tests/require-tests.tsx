import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { ErrorText } from "~/app/ui/callout";
import { Choice } from "~/app/ui/field";
import { Section } from "~/app/ui/page-layout";
import { useHasRole } from "~/app/ui/use-role";

export function RequireTests({ slug, required }: { slug: string; required: boolean }) {
  // The box follows the click at once, and the server again as soon as that agrees.
  const [wanted, setWanted] = useState<boolean>();
  if (wanted === required) setWanted(undefined);
  const change = useMutation(api.tests.require.mutationOptions({ onError: () => setWanted(undefined) }));
  return (
    <Section title="Publishing">
      <Choice
        label="Require passing tests to publish"
        hint="Every test must have passed on exactly the draft that is published."
        disabled={!useHasRole("builder")}
        checked={wanted ?? required}
        onChange={({ target: { checked } }) => {
          setWanted(checked);
          change.mutate({ slug, required: checked });
        }}
      />
      <ErrorText error={change.error} />
    </Section>
  );
}

import { useMutation, useQuery } from "@tanstack/react-query";
import { Sparkles } from "lucide-react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { count, dollars } from "~/app/ui/format";
import { Card } from "~/app/ui/page-layout";
import { useHasRole } from "~/app/ui/use-role";
import { stepInWords } from "./lesson";

export function DescribeSteps({ slug }: { slug: string }) {
  const { data, error } = useQuery(api.lessons.undescribed.queryOptions({ slug }));
  const describe = useMutation(api.lessons.describe.mutationOptions());
  const mayDescribe = useHasRole("builder");
  const steps = data?.items ?? [];
  return (
    <>
      {steps.length > 0 && (
        <Card className="space-y-2 px-3 py-2.5">
          <div className="flex flex-wrap items-center justify-between gap-2">
            <h3 className="font-medium">{count(steps.length, "step")} with no description, or a short one</h3>
            {mayDescribe && (
              <Button
                small
                look="primary"
                icon={Sparkles}
                busy={describe.isPending}
                onClick={() => describe.mutate({ slug })}
              >
                Describe with the model
              </Button>
            )}
          </div>
          <ul className="wrap-anywhere list-disc space-y-0.5 pl-5 text-soft">
            {steps.map(({ connection, step, description }) => (
              <li key={`${connection.slug} ${step}`}>
                {stepInWords(step)}
                {description && <span className="text-muted">: {description}</span>}
              </li>
            ))}
          </ul>
        </Card>
      )}
      <ErrorText error={error ?? describe.error} />
      {describe.data && (
        <p role="status" className="text-muted">
          The model described {count(describe.data.described, "step")}, for {dollars(describe.data.usd)}. Revert any
          that is wrong.
        </p>
      )}
    </>
  );
}

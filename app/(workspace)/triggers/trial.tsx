import { useMutation } from "@tanstack/react-query";
import { FlaskConical } from "lucide-react";
import { useState } from "react";
import { api, type Inputs } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout, ErrorText } from "~/app/ui/callout";
import { DataFields } from "~/app/ui/data-fields";
import { Field, Textarea } from "~/app/ui/field";

/** Shows the cases that these settings would make. The result goes once they change. */
export function Trial({ input: settings }: { input: Inputs["triggers"]["test"] }) {
  const [sample, setSample] = useState("");
  const input = { ...settings, sample };
  const test = useMutation(api.triggers.test.mutationOptions());
  const isCurrent = JSON.stringify(test.variables) === JSON.stringify(input);
  const result = isCurrent ? test.data : undefined;

  function runTest(form: HTMLFormElement | null): void {
    // A webhook can be tested before its sender has given a signing secret.
    if (settings.kind === "webhook" || !form || form.reportValidity()) test.mutate(input);
  }

  return (
    <div className="space-y-3">
      {settings.kind === "webhook" && (
        <Field label="Sample to test with" hint="A body as the sender posts it: JSON, or a form's a=1&b=2.">
          <Textarea className="font-mono text-xs" value={sample} onChange={({ target }) => setSample(target.value)} />
        </Field>
      )}
      <div className="flex items-center gap-3">
        <Button
          icon={FlaskConical}
          busy={test.isPending}
          disabled={!settings.queue}
          onClick={({ currentTarget }) => runTest(currentTarget.form)}
        >
          Test
        </Button>
        <span className="text-muted text-xs">A test adds no case.</span>
      </div>
      <ErrorText error={isCurrent ? test.error : null} />
      {result && (
        <div className="space-y-3" ref={showAnswer}>
          <Callout tone={result.ok ? "good" : "warn"}>{result.summary}</Callout>
          {result.samples.map(({ key, title, data, files, problem }) => (
            <div key={key} className="space-y-1.5">
              <p className="wrap-anywhere font-medium">{title}</p>
              <p className="wrap-anywhere text-muted text-xs">Key: {key}</p>
              {problem && <Callout tone="bad">The queue would refuse it: {problem}</Callout>}
              <DataFields value={data} />
              {files.length > 0 && <p className="text-muted text-xs">Files: {files.join(", ")}</p>}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}

function showAnswer(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

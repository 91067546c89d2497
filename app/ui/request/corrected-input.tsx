import { Check } from "lucide-react";
import { useState } from "react";
import { ArgumentsEditor, LeafField } from "../arguments-editor";
import { Button } from "../button";
import { isObject } from "../json";
import type { Asked } from "../views";
import { AnswerForm, RejectButton } from "./answer-form";

type Values = Record<string, unknown>;

/** Each under the portal's own label, word for word. */
function PortalValues({ asked, values, onChange }: { asked: Values; values: Values; onChange(values: Values): void }) {
  return (
    <div className="space-y-2">
      <p className="font-semibold">What to enter in the portal</p>
      <div className="divide-y rounded-lg border">
        {Object.entries(asked).map(([label, original]) => (
          <LeafField
            key={label}
            label={label}
            value={values[label]}
            original={original}
            onChange={(value) => onChange({ ...values, [label]: value })}
          />
        ))}
      </div>
      <p className="text-muted text-xs">The run goes on from there. The case's own data stays as it is.</p>
    </div>
  );
}

export function CorrectedInput({ request }: { request: Asked }) {
  const [input, setInput] = useState(request.input);
  return (
    <AnswerForm
      request={request}
      submits={{ decision: "correct", input }}
      buttons={({ send, busy }) => (
        <>
          <Button type="submit" look="primary" icon={Check} disabled={busy}>
            Save and continue
          </Button>
          <RejectButton send={send} busy={busy}>
            Let the case fail
          </RejectButton>
        </>
      )}
    >
      {request.tool && isObject(request.input) && isObject(input) ? (
        <PortalValues asked={request.input} values={input} onChange={setInput} />
      ) : (
        <ArgumentsEditor label="Case data" value={input} original={request.input} onChange={setInput} />
      )}
    </AnswerForm>
  );
}

import { Check, X } from "lucide-react";
import { useState } from "react";
import { ArgumentsEditor } from "../arguments-editor";
import { Button } from "../button";
import type { Asked } from "../views";
import { AnswerForm } from "./answer-form";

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
          <Button
            look="danger"
            icon={X}
            className="sm:ml-auto"
            disabled={busy}
            onClick={() => send({ decision: "reject" })}
          >
            Let the case fail
          </Button>
        </>
      )}
    >
      <ArgumentsEditor label="Case data" value={input} original={request.input} onChange={setInput} />
    </AnswerForm>
  );
}

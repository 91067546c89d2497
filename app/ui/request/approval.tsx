import { Check, Undo2 } from "lucide-react";
import { useState } from "react";
import { ArgumentsEditor } from "../arguments-editor";
import { Button } from "../button";
import { DataFields } from "../data-fields";
import { pretty } from "../json";
import { Section } from "../page-layout";
import type { Asked } from "../views";
import { AnswerForm, RejectButton } from "./answer-form";
import { EarlierWrite, hasArguments, PROPOSAL } from "./proposal";

export function Approval({ request }: { request: Asked }) {
  const [input, setInput] = useState(request.input);
  // The editor's fields hold text of their own, so undoing starts a new editor.
  const [undone, setUndone] = useState(0);
  const corrected = pretty(input) !== pretty(request.input);

  function undo(): void {
    setInput(request.input);
    setUndone(undone + 1);
  }

  return (
    <AnswerForm
      request={request}
      submits={{ decision: "approve", input: corrected ? input : undefined }}
      buttons={({ send, busy }) => (
        <>
          <Button type="submit" look="primary" icon={Check} disabled={busy}>
            {corrected ? "Approve with corrections" : "Approve"}
          </Button>
          {corrected && (
            <Button icon={Undo2} disabled={busy} onClick={undo}>
              Undo corrections
            </Button>
          )}
          <RejectButton send={send} busy={busy}>
            Reject
          </RejectButton>
        </>
      )}
    >
      <EarlierWrite request={request} />
      {hasArguments(request) &&
        (request.mayAnswer ? (
          <section aria-label={PROPOSAL}>
            <ArgumentsEditor key={undone} label={PROPOSAL} value={input} original={request.input} onChange={setInput} />
          </section>
        ) : (
          <Section title={PROPOSAL}>
            <DataFields value={request.input} />
          </Section>
        ))}
    </AnswerForm>
  );
}

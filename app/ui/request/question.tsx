import { Send } from "lucide-react";
import { useState } from "react";
import { Button } from "../button";
import { Choice, Field, FieldGroup, Textarea } from "../field";
import type { Asked } from "../views";
import { AnswerForm } from "./answer-form";

export function Question({ request }: { request: Asked }) {
  const [text, setText] = useState("");
  const options = [...new Set(request.context.options)];
  return (
    <AnswerForm
      request={request}
      submits={{ decision: "answer", text }}
      withComment={false}
      buttons={({ busy }) => (
        <Button type="submit" look="primary" icon={Send} disabled={busy}>
          Send answer
        </Button>
      )}
    >
      {options.length > 0 && (
        <FieldGroup label="Likely answers">
          {options.map((option) => (
            <Choice
              key={option}
              type="radio"
              name="option"
              label={option}
              checked={text === option}
              onChange={() => setText(option)}
            />
          ))}
        </FieldGroup>
      )}
      <Field label="Your answer">
        <Textarea required name="text" value={text} onChange={({ target }) => setText(target.value)} />
      </Field>
    </AnswerForm>
  );
}

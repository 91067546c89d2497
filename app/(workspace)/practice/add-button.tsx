import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Field, Input, Select, Textarea } from "~/app/ui/field";
import { jsonFields } from "~/app/ui/json";
import type { Addition } from "./additions";
import type { Service } from "./service";

interface Props {
  kind: Service["kind"];
  addition: Addition;
}

const addA = (noun: string): string => `Add ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;

function AddForm({ kind, addition: { noun, description, questions, seed }, onClose }: Props & { onClose(): void }) {
  const [answers, setAnswers] = useState(() => questions.map(({ initial = "" }) => initial));
  const add = useMutation(api.practice.add.mutationOptions({ onSuccess: onClose }));
  return (
    <FormDialog
      title={addA(noun)}
      description={description}
      submit={`Add ${noun}`}
      state={add}
      onSubmit={() => add.mutate({ kind, seed: jsonFields(seed(answers.map((answer) => answer.trim()))) })}
      onClose={onClose}
    >
      {questions.map(({ label, hint, optional, placeholder, type, step, choices }, index) => {
        const control = {
          required: !optional,
          value: answers[index],
          onChange: ({ target }: { target: { value: string } }) => setAnswers(answers.with(index, target.value)),
        };
        return (
          <Field key={label} label={label} hint={hint} optional={optional}>
            {choices ? (
              <Select {...control}>
                <option value="">None</option>
                {choices.map(([value, name]) => (
                  <option key={value} value={value}>
                    {name}
                  </option>
                ))}
              </Select>
            ) : type === "long" ? (
              <Textarea {...control} />
            ) : (
              <Input type={type} step={step} min={step} placeholder={placeholder} {...control} />
            )}
          </Field>
        );
      })}
    </FormDialog>
  );
}

export function AddButton(props: Props) {
  return (
    <DialogButton small icon={Plus} dialog={(close) => <AddForm {...props} onClose={close} />}>
      {addA(props.addition.noun)}
    </DialogButton>
  );
}

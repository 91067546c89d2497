import { z } from "zod";
import { targetOf } from "../page/find";
import type { Answered } from "../session/checkpoint";
import type { Attempt, Remedied, Remedy } from "./attempt";
import { attachAgain, enter } from "./enter-again";
import type { PageTrouble, WrongValue } from "./troubles";

const valuesSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String)).catch({});

function ask(attempt: Attempt, trouble: PageTrouble, wrong: WrongValue[]): Remedied {
  const { session, link, step } = attempt;
  // The answer comes to a new browser, in which a pop-up has to be dismissed again.
  const soFar = { step, carried: { ...session.carried, tried: undefined } };
  session.asked = { recovery: "ask_values", soFar, here: true, lasting: true };
  const purpose = ("description" in step && step.description) || link.visit.lessons.description;
  const question = {
    kind: "corrected_input",
    title:
      wrong.length === 1
        ? `Correct “${wrong[0]?.label.slice(0, 80)}” for the portal`
        : "Correct these values for the portal",
    description: [trouble.message, purpose && `The step: ${purpose}`].filter(Boolean).join("\n\n"),
    input: Object.fromEntries(wrong.map(({ label, value }) => [label, value])),
  } as const;
  return { is: "ends", end: { is: "ask", question, trouble } };
}

async function resume(attempt: Attempt, { trouble, answer, soFar }: Answered): Promise<Remedied> {
  if (answer.decision !== "correct" || !soFar)
    return { is: "ends", end: { is: "failed", code: "invalid_input", trouble } };
  const { session, link } = attempt;
  const { step, carried } = soFar;
  const given = valuesSchema.parse(answer.input);
  const values = { ...carried.corrected?.values };
  session.carried = { ...carried, corrected: { by: answer.by, values } };
  // A form that was refused has been sent once. Sending it corrected is a write of its own.
  Object.assign(attempt, { step, acted: link.visit.submitted === "applied" });

  const text = `Went on with the values that ${answer.by} corrected.`;
  await attachAgain(attempt);
  let left: PageTrouble | undefined;
  for (const wrong of trouble.wrong ?? []) {
    // The person saw it with any secret masked.
    const typed = given[link.mask(wrong.label)];
    const value = typed === undefined || typed === link.mask(wrong.value) ? wrong.value : typed;
    if ("css" in wrong && value === wrong.value) continue;
    values[wrong.label] = value;
    if ("argument" in wrong) attempt.step = { ...attempt.step, [wrong.argument]: value };
    else left = (await enter(attempt, wrong, value)) ?? left;
  }
  session.carried.step = attempt.step;
  const own = targetOf(attempt.step);
  session.carried.relocated &&= { ...session.carried.relocated, row: own?.row };
  attempt.target = session.carried.relocated ?? own;
  return left ? { is: "led_to", text, trouble: left } : { is: "tried", text };
}

export const askValues: Remedy = async (attempt, trouble, answered) => {
  if (answered) return resume(attempt, answered);
  return trouble.wrong?.length ? ask(attempt, trouble, trouble.wrong) : { is: "unfit" };
};

import { brief } from "../../kit";
import type { Attempt, Remedied, Remedy } from "./attempt";
import { afterClosing } from "./dismiss";
import { press } from "./press";
import type { Overlay, PageTrouble } from "./troubles";

const AGREES = /^(i )?(accept|agree|confirm|acknowledge|continue|proceed|yes)\b/i;

/** A dialog's text ends with its buttons, which are offered as the answers. */
function withoutButtons({ text, buttons }: Overlay): string {
  return buttons.reduceRight(
    (rest, button) => (rest.endsWith(` ${button}`) ? rest.slice(0, -button.length - 1) : rest),
    text,
  );
}

function ask({ session }: Attempt, trouble: PageTrouble, overlay: Overlay, again?: string): Remedied {
  const { text, buttons } = overlay;
  session.asked = { recovery: "ask_decision", lasting: true };
  const how =
    "Answer with the button that Casework should press. To agree, it also ticks the box that says so, if any.";
  const question = {
    kind: "question" as const,
    title: `The portal asks for a decision: ${brief(withoutButtons(overlay), 100)}`,
    description: [again, `The portal shows: “${text}”`, how].filter(Boolean).join("\n\n"),
    options: [...new Set(buttons)],
  };
  return { is: "ends", end: { is: "ask", question, trouble } };
}

export const askDecision: Remedy = async (attempt, trouble, answered) => {
  const { overlay } = trouble;
  // An answer is used only once the step has met the dialog again, in the browser that is open now.
  if (!overlay || overlay.buttons.length === 0 || trouble === answered?.trouble) return { is: "unfit" };
  if (!answered) return ask(attempt, trouble, overlay);
  if (answered.trouble.overlay?.text !== overlay.text)
    return ask(attempt, trouble, overlay, "Its words have changed since you answered, so nothing was pressed.");
  const { text = "", by } = answered.answer;
  const button = overlay.buttons.find((each) => each.toLowerCase() === text.trim().toLowerCase());
  if (!button)
    return ask(attempt, trouble, overlay, `“${brief(text)}” is none of its buttons, so nothing was pressed.`);

  if (!(await press(attempt, overlay, button, AGREES.test(button))))
    return { is: "led_to", text: `Could not press “${brief(button)}”.`, trouble: { ...trouble, overlay: undefined } };
  attempt.session.alerts.push(`${by} chose “${button}” in answer to: ${brief(overlay.text, 300)}`);
  if (overlay.holdsTarget) {
    // The step was itself an answer to this dialog, and the person's has taken its place.
    attempt.acted = true;
    attempt.session.behind = undefined;
  } else await afterClosing(attempt, overlay.text);
  return { is: "tried", text: `Pressed “${brief(button)}”, as ${by} chose.` };
};

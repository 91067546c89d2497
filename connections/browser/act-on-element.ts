import { act } from "./page/act";
import { awaitElement } from "./page/await-page";
import { diagnose } from "./page/diagnose";
import { type ElementLocator, locatorSchema } from "./page/locator";
import { isUnresolved } from "./page/values";
import { wrongArgument } from "./page/wrong-input";
import type { Attempt } from "./recovery/attempt";
import { isThere } from "./recovery/fallbacks";
import type { PageTrouble } from "./recovery/troubles";
import { unlessCaptcha } from "./sign-in/captcha-field";

type Sought = Awaited<ReturnType<typeof awaitElement>>;

/** What a person has given is taken as it is, however it looks. */
function unresolvedIn({ step, session }: Attempt): PageTrouble | undefined {
  const given: Record<string, unknown> = step;
  const vouchedFor = Object.values(session.carried.corrected?.values ?? {});
  const argument = (["row", "value", "option"] as const).find((name) => {
    const text = given[name];
    return typeof text === "string" && isUnresolved(text) && !vouchedFor.includes(text);
  });
  const why = "It holds a placeholder that was never filled in.";
  return argument && wrongArgument(step, argument, { subType: "UNRESOLVED_TEMPLATE", why });
}

/** A locator that an earlier run learnt spares the wait for the step's own. Where that is on the page after all, it wins. */
async function awaitLearnt(attempt: Attempt, target: ElementLocator): Promise<Sought | undefined> {
  const { link, session, step, seconds } = attempt;
  const { data } = locatorSchema.safeParse(link.visit.lessons.target);
  if (!data || session.carried.relocated) return undefined;
  const learnt = { ...data, row: target.row };
  const found = await awaitElement(session, step, learnt, seconds);
  if ("category" in found && found.category === "WRONG_LOCATOR") return undefined;
  if ("element" in found && (await isThere(attempt, target))) return undefined;
  if ("element" in found) attempt.target = learnt;
  return found;
}

/** Waits for the step's element and does its action. Nothing has been done if it returns a trouble or `held`. */
export async function actOnElement(attempt: Attempt, own: ElementLocator): Promise<PageTrouble | "held" | undefined> {
  const { session, step, seconds, insist } = attempt;
  const unresolved = unresolvedIn(attempt);
  if (unresolved) return unresolved;
  const found = (await awaitLearnt(attempt, own)) ?? (await awaitElement(session, step, own, seconds, insist));
  if ("held" in found) return "held";
  if ("category" in found) {
    if (found.category !== "WRONG_LOCATOR") return found;
    return (await session.unlessHeld(diagnose(session.page, step, own, found))) ?? "held";
  }
  if (step.action === "expect") return undefined;
  const captcha = await unlessCaptcha(attempt, found.element);
  if (captcha) return captcha;
  // Such a one came from a step that was made again, or that gave up.
  if (step.action === "download") session.downloads.length = 0;

  // Noted first, since a page that the action leads to begins the list anew.
  const { steps } = session.base;
  session.carried.uploads ??= steps.filter((each) => each.step.action === "upload");
  const made = { step, target: attempt.target ?? own };
  steps.push(made);
  let isMade = false;
  try {
    const failed = await act(session, step, found.element);
    isMade = !failed;
    return failed;
  } finally {
    if (!isMade && steps.at(-1) === made) steps.pop();
  }
}

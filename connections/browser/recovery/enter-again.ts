import type { Locator } from "playwright-core";
import { act } from "../page/act";
import { awaitPage } from "../page/await-page";
import { controlOf } from "../page/control";
import { find } from "../page/find";
import type { ElementLocator } from "../page/locator";
import type { Session } from "../session/session";
import type { Step } from "../step";
import type { Attempt } from "./attempt";
import type { PageTrouble } from "./troubles";

async function theOne(session: Session, step: Step, target: ElementLocator | undefined): Promise<Locator | undefined> {
  const found = target && (await session.unlessHeld(find(session.page, step, target)));
  return found?.count === 1 ? found.element : undefined;
}

/** As a step of its own, so that going back to a checkpoint makes it again. */
async function make(
  session: Session,
  step: Step,
  target: ElementLocator,
  element: Locator,
): Promise<PageTrouble | undefined> {
  const failed = await act(session, step, element);
  if (failed) return failed;
  session.base.steps.push({ step, target });
  await awaitPage(session, session.link.config.stepSeconds);
  return undefined;
}

/** Puts a corrected value in the field that a form objected to. */
export async function enter(
  attempt: Attempt,
  { label, css }: { label: string; css: string },
  value: string,
): Promise<PageTrouble | undefined> {
  const { session, step } = attempt;
  const filling: Step = { action: "fill", label, css, value };
  const element = await theOne(session, filling, { css });
  if (!element) return undefined;

  // The step is made again afterwards, and must not put its old value back.
  const own = await theOne(session, step, attempt.target);
  const same = (async () => own?.and(element).count())().catch(() => 0);
  if ((step.action === "fill" || step.action === "select") && (await session.unlessHeld(same))) {
    attempt.step = step.action === "fill" ? { ...step, value } : { ...step, option: value };
    return undefined;
  }
  const isFile = (await session.unlessHeld(controlOf(element)))?.kind === "file";
  const failed = await make(
    session,
    isFile ? { action: "upload", label, css, file: value } : filling,
    { css },
    element,
  );
  return failed?.wrong ? { ...failed, wrong: failed.wrong.map(({ why }) => ({ label, css, value, why })) } : failed;
}

export async function attachAgain({ session }: Attempt): Promise<void> {
  for (const { step, target } of session.carried.uploads ?? []) {
    const isThere = session.base.steps.some((made) => JSON.stringify(made.step) === JSON.stringify(step));
    const element = isThere ? undefined : await theOne(session, step, target);
    if (element) await make(session, step, target, element);
  }
}

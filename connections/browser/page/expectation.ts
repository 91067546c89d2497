import { shortened } from "../addresses";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Session } from "../session/session";
import { elementOf, type StepOf } from "../step";
import { controlOf } from "./control";
import { find, inFrames, locatorOf } from "./find";
import type { ElementLocator } from "./locator";
import { squeezed, wholeWords } from "./names";

/** `text` and `value` are there when exactly one element fits, or when the step is about the page. */
export interface Actual {
  address: string;
  count?: number;
  text?: string;
  value?: string;
}

const LONGEST_TEXT = 20_000;
const QUOTED = 200;

/** `target` stands in for the step's own locator and its fallbacks. */
export async function actualOf(session: Session, step: StepOf<"expect">, target?: ElementLocator): Promise<Actual> {
  const { page, link } = session;
  const address = shortened(new URL(page.url()), link.config);
  const own = target ?? locatorOf(step);
  if (!own) {
    const texts = await inFrames(page, (frame) => frame.locator("body").allInnerTexts());
    return { address, text: squeezed(texts.flat().join(" ")) };
  }
  for (const locator of [own, ...(step.fallbacks ?? []).map((each) => ({ row: step.row, ...each }))]) {
    const { element, count } = await find(page, step, locator);
    const control = count === 1 ? await controlOf(element) : undefined;
    if (count > 0) return { address, count, text: control?.text, value: control?.value };
  }
  return { address, count: 0 };
}

/** Masked before it is cut, since half a secret would not be recognised. */
export function shortActual(actual: Actual, mask: (text: string) => string, length = LONGEST_TEXT): Actual {
  const cut = (text: string | undefined): string | undefined => {
    const masked = text && mask(text);
    return masked && masked.length > length ? `${masked.slice(0, length).toWellFormed()}…` : masked;
  };
  return { ...actual, text: cut(actual.text), value: cut(actual.value) };
}

function isAt(pattern: string, address: string): boolean {
  const shape = pattern.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replaceAll("*", ".*");
  return new RegExp(`^${shape}(?:[?#].*)?$`).test(address);
}

/** Expected against actual, for the first thing that is not as the step says. It is pure. */
export function unmetBy(
  step: StepOf<"expect">,
  actual: Actual,
  mask: (text: string) => string,
): PageTrouble | undefined {
  const { address, count = 1, text, value } = actual;
  const [what, said] = [elementOf(step), shortActual(actual, mask, QUOTED)];
  const unmet = (expected: string, found: string): PageTrouble => ({
    ...trouble("OTHER", "OTHER", `Expected ${expected}, but ${found}.`),
    unmet: true,
  });
  const fitting = ["nothing fits", "1 element fits"][count] ?? `${count} elements fit`;
  const mustShow = step.visible ?? (step.count === undefined ? true : undefined);

  if (step.address && !isAt(step.address, address)) return unmet(`the address ${step.address}`, `it is ${address}`);
  if (step.count !== undefined && step.count !== count) return unmet(`${step.count} of ${what}`, fitting);
  if (step.visible === false) return count > 0 ? unmet(`${what} not to be visible`, "it is") : undefined;
  if (step.text && !wholeWords(step.text).test(text || value || ""))
    return unmet(`${what} to say “${step.text}”`, count === 1 ? `it says “${said.text || said.value || ""}”` : fitting);
  if (step.value !== undefined && step.value !== value)
    return unmet(
      `${what} to have the value “${step.value}”`,
      count !== 1 ? fitting : value === undefined ? "it has none to read" : `it has “${said.value}”`,
    );
  return mustShow && count === 0 ? unmet(`${what} to be visible`, fitting) : undefined;
}

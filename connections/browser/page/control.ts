import type { Locator } from "playwright-core";
import type { Step } from "../step";

/** What an element is, as far as acting on it goes. */
export interface Control {
  kind: "text" | "password" | "check" | "list" | "custom_list" | "radios" | "file" | "other";
  /** An input's type. */
  type: string;
  required: boolean;
  maxLength?: number;
  /** Those of a list that can be chosen, with their places in it. */
  options: { text: string; value: string; index: number }[];
  text: string;
  value?: string;
}

/** It runs in the page. */
function look([element]: Element[]): Control | undefined {
  if (!element) return undefined;
  const input = element instanceof HTMLInputElement ? element : undefined;
  const typed = input ?? (element instanceof HTMLTextAreaElement ? element : undefined);
  const list = element instanceof HTMLSelectElement ? element : undefined;
  const radios = [...element.querySelectorAll<HTMLInputElement>('input[type="radio"]')];
  const isGroup = element.matches('fieldset, [role="radiogroup"], [role="group"]') && radios.length > 0;
  const kinds: [Control["kind"], boolean][] = [
    ["password", element.matches('input[type="password"], input[autocomplete$="-password"]')],
    ["file", input?.type === "file"],
    ["check", element.matches('[type="checkbox"], [type="radio"], [role="checkbox"], [role="radio"], [role="switch"]')],
    ["list", list !== undefined],
    ["radios", isGroup],
    ["other", element.matches('[type="submit"], [type="button"], [type="image"], [type="reset"]') && !element.role],
    ["text", typed !== undefined || (element instanceof HTMLElement && element.isContentEditable)],
    ["custom_list", element.matches('[role="combobox"], [role="listbox"]')],
  ];
  const kind = kinds.find(([, is]) => is)?.[0] ?? "other";
  const tidy = (text: string | null | undefined): string => text?.replace(/\s+/g, " ").trim() ?? "";
  const options = [...(list?.options ?? (isGroup ? radios : []))].map((each, index) => ({
    text: tidy("label" in each ? each.label : (each.ariaLabel ?? each.labels?.[0]?.textContent)),
    value: each.value,
    index,
    chosen: "selected" in each ? each.selected : each.checked,
    disabled: each.disabled,
  }));
  const values: Partial<Record<Control["kind"], string>> = {
    check: String(input?.checked ?? element.ariaChecked === "true"),
    text: typed?.value,
    file: input?.files?.[0]?.name ?? "",
  };
  return {
    kind,
    type: input?.type ?? "",
    required: element.matches('[required], [aria-required="true"]'),
    maxLength: typed && typed.maxLength >= 0 ? typed.maxLength : undefined,
    options: options.filter(({ disabled }) => !disabled).map(({ text, value, index }) => ({ text, value, index })),
    // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
    text: tidy(element instanceof HTMLElement ? element.innerText : element.textContent),
    value: options.length > 0 ? (options.find(({ chosen }) => chosen)?.text ?? "") : values[kind],
  };
}

/** Undefined if the element has gone. A password's value is never read. */
export function controlOf(element: Locator): Promise<Control | undefined> {
  return element.evaluateAll(look).catch(() => undefined);
}

/** Whether a step's action can be done to such an element. */
export function fits({ action }: Step, { kind }: Control): boolean {
  if (action === "fill") return !["password", "file", "other"].includes(kind);
  if (action === "select") return ["list", "custom_list", "radios", "text"].includes(kind);
  return action !== "upload" || kind === "file" || kind === "other";
}

export interface AccountField {
  type: string;
  /** Its label, placeholder, name, id and autocomplete. */
  words: string;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** Its `passwordrules` and its tooltip. */
  hint?: string;
  /** What a field that cannot be typed in shows. */
  shows?: string;
}

/** A page less its navigation, or the modal dialog that is open over it. */
export interface AccountPage {
  heading: string;
  /** With its line breaks. */
  text: string;
  alerts: string[];
  /** In the order of their marks. */
  fields: AccountField[];
  /** The names of its buttons and links, in the order of their marks. */
  buttons: string[];
  /** Its otpauth:// addresses. */
  links: string[];
  inDialog: boolean;
  /** It has a table. */
  records: boolean;
}

export const MARKS = { field: "data-casework-account-field", button: "data-casework-account-button" };

/** It runs in the page, so it can use nothing from outside itself. */
export function lookAtAccount(marks: typeof MARKS): AccountPage {
  const AROUND = 'nav, body > header, body > footer, [role="navigation"], [role="banner"], [role="contentinfo"]';
  const isShown = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });
  const dialog = [...document.querySelectorAll<HTMLElement>(':modal, [aria-modal="true"]')].findLast(isShown);
  const root = dialog ?? document.querySelector("main") ?? document.body;
  const own = <Kind extends HTMLElement>(selector: string): Kind[] =>
    [...root.querySelectorAll<Kind>(selector)].filter((each) => isShown(each) && !each.closest(AROUND)).slice(0, 60);
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
  const textOf = (element?: HTMLElement): string => element?.innerText.trim() ?? "";
  function marked<Kind extends HTMLElement>(selector: string, mark: string): Kind[] {
    for (const element of document.querySelectorAll(`[${mark}]`)) element.removeAttribute(mark);
    const elements = own<Kind>(selector);
    for (const [index, element] of elements.entries()) element.setAttribute(mark, String(index));
    return elements;
  }

  const pressed = '[type="submit"], [type="button"]';
  const inputs = marked<HTMLInputElement>(`input:not(${pressed}, [type="search"]), textarea, select`, marks.field);
  const buttons = marked(`button, a[href], [role="button"], input:is(${pressed})`, marks.button);
  return {
    heading: textOf(own("h1")[0] ?? own("h2, h3, legend")[0]).slice(0, 200),
    text: textOf(root).slice(0, 6000),
    alerts: own('[role="alert"], [class*="error" i], [class*="danger" i]')
      .map((each) => textOf(each).slice(0, 300))
      .filter(Boolean),
    fields: inputs.map((input) => ({
      type: input.type,
      words: [textOf(input.labels?.[0]), input.ariaLabel, input.placeholder, input.name, input.id, input.autocomplete]
        .filter(Boolean)
        .join(" "),
      minLength: input.minLength > 0 ? input.minLength : undefined,
      maxLength: input.maxLength > 0 ? input.maxLength : undefined,
      pattern: input.pattern || undefined,
      hint: `${input.getAttribute("passwordrules") ?? ""}\n${input.title}`,
      shows: input.readOnly || input.disabled ? input.value : undefined,
    })),
    buttons: buttons.map((each) => (each.ariaLabel || textOf(each) || each.getAttribute("value") || "").slice(0, 80)),
    links: [...root.querySelectorAll<HTMLAnchorElement>('a[href^="otpauth:" i]')].map(({ href }) => href),
    inDialog: dialog !== undefined,
    records: own("th").length > 1,
  };
}

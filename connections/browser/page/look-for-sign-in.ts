/** What a page has of a sign-in form. Its parts are marked with `PART`, for the host to type in. */
export interface SignInSigns {
  user: boolean;
  /** Fields for a password that exists, and for one that is being chosen. */
  passwords: number;
  newPasswords: number;
  /** One field for a code, or one box a digit. */
  codes: number;
  /** A picture with a field for its answer, or a widget that must be clicked. */
  captcha?: "picture" | "widget";
  /** Fields that are none of those. */
  others: number;
  /** The browser is told that this is a user's existing password. */
  declared: boolean;
  button: string;
  /** The form's own heading and the page's, and its title. */
  headings: string[];
  /** Where the form goes. */
  action?: string;
  inDialog: boolean;
  /** The page has a table of records or an article, which is not around the form. */
  besideContent: boolean;
  /** The page has something to sign in with, or out with, apart from the form. */
  offersSignIn: boolean;
  offersSignOut: boolean;
  /** The text of the form's dialog, or else of the page. */
  lines: string[];
}

export const PART = "data-casework-sign-in";
export type Part = "user" | "password" | "code" | "captcha" | "button" | "link";

/** It runs in the page, so it can use nothing from outside itself. */
export function lookForSignIn(): SignInSigns {
  const MARK = "data-casework-sign-in";
  const DIALOG = 'dialog[open], [role="dialog"], [role="alertdialog"], [aria-modal="true"], .modal';
  const BUTTON = 'button, [role="button"], input[type="submit"], input[type="button"], input[type="image"]';
  const NO_TEXT = /^(hidden|checkbox|radio|submit|button|image|reset|search)$/;
  const all = <Each extends HTMLElement>(selector: string, root: ParentNode = document): Each[] =>
    [...root.querySelectorAll<Each>(selector)].filter((each) => each.checkVisibility({ visibilityProperty: true }));
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
  const textOf = (each?: HTMLElement | null): string => each?.innerText?.trim() ?? "";
  const nameOf = (each: HTMLElement): string =>
    (each.ariaLabel || textOf(each) || each.getAttribute("value") || each.getAttribute("alt") || "").slice(0, 80);
  const about = ({ type, autocomplete, name, id, placeholder, ariaLabel, labels }: HTMLInputElement): string =>
    [type, autocomplete, name, id, placeholder, ariaLabel, labels?.[0]?.textContent].join(" ");
  const fieldsIn = (root: ParentNode): HTMLInputElement[] =>
    all<HTMLInputElement>("input:enabled:not([readonly]), input[type=password]:enabled, textarea", root).filter(
      (each) => !NO_TEXT.test(each.type) && each.offsetWidth > 1 && !each.closest('[aria-hidden="true"]'),
    );

  const isCaptcha = (each: HTMLInputElement): boolean =>
    /captcha|(characters|letters|text|code) (shown|you see|(in|from) the (image|picture))/i.test(about(each));
  const isNamedCode = (each: HTMLInputElement): boolean =>
    /one.?time|(?<![a-z])(t?otp|mfa|2fa)(?![a-z])|(verification|security|authenticat\w+|sms|digit).?code/i.test(
      about(each),
    );
  const kindOf = (each: HTMLInputElement): "captcha" | "code" | "new" | "password" | "user" | "other" => {
    if (isCaptcha(each)) return "captcha";
    if (isNamedCode(each) || each.maxLength === 1) return "code";
    if (each.type === "password")
      return /(?<![a-z-])new(?!-password)|confirm|repeat/i.test(about(each)) ? "new" : "password";
    if (/user|e-?mail|log.?[io]n|identifier/i.test(about(each))) return "user";
    return /(?<![a-z])(pass)?code|token/i.test(about(each)) ? "code" : "other";
  };

  const dialog = all(DIALOG).findLast((each) => fieldsIn(each).some((field) => kindOf(field) !== "other"));
  const fields = fieldsIn(dialog ?? document).slice(0, 200);
  const lead = ["password", "code", "captcha", "user"].flatMap((kind) =>
    fields.filter((each) => kindOf(each) === kind),
  )[0];
  const form = lead?.form ?? undefined;
  const own = fields.filter((each) => (each.form ?? undefined) === form);
  const of = (kind: string): HTMLInputElement[] => own.filter((each) => kindOf(each) === kind);
  const [password] = of("password");
  // Whatever it is called, the one field before a password is for the account's name.
  const before = password ? own.slice(0, own.indexOf(password)) : [];
  const user = of("user")[0] ?? (before.length === 1 ? before[0] : undefined);

  const root = form ?? dialog ?? document;
  const buttons = all(BUTTON, root).filter(
    (each) => !/forgot|show|hide|cancel|back|resend|again|with |register|sign up|cookie/i.test(nameOf(each)),
  );
  const button =
    buttons.find((each) => /^((sign|log) ?-?(in|on)|next|continue|verify|submit)$/i.test(nameOf(each))) ??
    buttons.find((each) => each.matches('form :is(button:not([type]), [type="submit"], [type="image"])')) ??
    buttons.find((each) => lead && lead.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING);
  const links = [...document.querySelectorAll<HTMLElement>(`a, ${BUTTON}`)].filter((each) => each !== button);
  const says = (words: RegExp) => (each: HTMLElement) =>
    words.test((each.textContent || each.getAttribute("value") || "").trim());
  const link = links.filter(says(/^(sign|log) ?-?(back )?(in|on)( again)?$/i)).find((each) => each.checkVisibility());

  for (const each of document.querySelectorAll(`[${MARK}]`)) each.removeAttribute(MARK);
  const parts = {
    user: [user],
    password: [password],
    code: of("code"),
    captcha: of("captcha"),
    button: [button],
    link: [link],
  };
  for (const [part, elements] of Object.entries(parts)) for (const each of elements) each?.setAttribute(MARK, part);

  const widgets = all(
    ':is(div.g-recaptcha, div.h-captcha, .cf-turnstile):not([data-size="invisible"]), iframe[src*="captcha" i]:not([src*="invisible"])',
  );
  const headings = [all("h1, h2, h3, legend", root)[0], dialog ? all("h1, h2, h3", dialog)[0] : all("h1")[0]];
  return {
    user: user !== undefined,
    passwords: of("password").length,
    newPasswords: of("new").length,
    codes: of("code").filter((each) => each !== user).length,
    captcha: of("captcha").length > 0 ? "picture" : widgets.length > 0 ? "widget" : undefined,
    others: [...of("other"), ...of("user")].filter((each) => each !== user).length,
    declared: password?.autocomplete === "current-password",
    button: button ? nameOf(button) : "",
    headings: [...headings.map(textOf), dialog ? (dialog.ariaLabel ?? "") : document.title].map((each) =>
      each.slice(0, 200),
    ),
    action: form && new URL(form.getAttribute("action") ?? "", document.baseURI).href,
    inDialog: dialog !== undefined,
    besideContent: all("table:has(th), article").some((each) => !(lead && each.contains(lead))),
    offersSignIn: link !== undefined,
    offersSignOut: links.some(says(/^(sign|log) ?-?(out|off)$/i)),
    lines: textOf(dialog ?? document.body)
      .slice(0, 3000)
      .split(/\s*\n\s*/),
  };
}

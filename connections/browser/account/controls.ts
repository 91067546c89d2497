import type { AccountField, AccountPage } from "./look-at-account";

// Pure. Which field or button of an account's page is which, each by its index.

const CURRENT = /current|old|existing|temporary/i;
const NEW = /new|confirm|repeat|again|re-?(type|enter)|verify/i;
const CODE = /code|otp|token|one.?time|digit/i;

export const BUTTONS = {
  skip: /^(skip\b.*|not now|(maybe |remind me |ask me |do (it|this) |(change|update) (it )?)?later|remind me .*|no,? thanks?( you)?|keep (my |the )?(current |old )?password|continue without .*)$/i,
  toPassword: /^(change|update|reset|set|choose|create)\b.*\b(password|now)\b/i,
  toEnrolment: /^(set ?up|enable|turn on|get started|begin|start|enrol|continue|next)|authenticator/i,
  showKey: /can('|’|no)t scan|unable to scan|trouble scanning|manual|(show|view|reveal)\b.*\b(key|secret)/i,
  next: /^(next|continue)\b/i,
  submit: /^(change|update|save|set|submit|confirm|verify|enable|activate|turn on|finish|continue|next|ok)\b/i,
  onwards: /^(continue|done|finish|next|ok|close|i('ve|’ve| have) (saved|stored|copied)\b.*)\b/i,
};

export function buttonFor({ buttons }: AccountPage, job: keyof typeof BUTTONS): number | undefined {
  const index = buttons.findIndex((name) => BUTTONS[job].test(name) && (job === "skip" || !BUTTONS.skip.test(name)));
  return index === -1 ? undefined : index;
}

function fieldsThat({ fields }: AccountPage, fits: (field: AccountField) => boolean): number[] {
  return fields.flatMap((field, index) => (field.shows === undefined && fits(field) ? [index] : []));
}

/** `fresh` are the new password's field and its repeat. A sign-in form has none. */
export function passwordFields(page: AccountPage): { current?: number; fresh: number[] } {
  const all = fieldsThat(page, ({ type }) => type === "password");
  const wordsOf = (index: number): string => page.fields[index]?.words ?? "";
  const [first] = all;
  if (first === undefined) return { fresh: [] };
  if (all.length === 1) return /new/i.test(wordsOf(first)) ? { fresh: all } : { current: first, fresh: [] };
  const isFirstCurrent = all.length > 2 || (!NEW.test(wordsOf(first)) && /^new/i.test(wordsOf(all[1] ?? first)));
  const current = all.find((index) => CURRENT.test(wordsOf(index))) ?? (isFirstCurrent ? first : undefined);
  return { current, fresh: all.filter((index) => index !== current) };
}

/** One field, or one for each digit. */
export function codeFields(page: AccountPage): number[] {
  const digits = fieldsThat(page, ({ maxLength }) => maxLength === 1);
  if (digits.length >= 6) return digits;
  return fieldsThat(page, ({ type, words }) => /^(text|tel|number)$/.test(type) && CODE.test(words)).slice(0, 1);
}

export function userField(page: AccountPage): number | undefined {
  return fieldsThat(page, ({ type, words }) => /^(text|email)$/.test(type) && /user|login|e-?mail/i.test(words))[0];
}

export function tickBoxes(page: AccountPage, wording: RegExp): number[] {
  return fieldsThat(page, ({ type, words }) => type === "checkbox" && wording.test(words));
}

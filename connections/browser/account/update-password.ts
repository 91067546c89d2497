import type { BrowserSecret } from "../config";
import type { Remedy } from "../recovery/attempt";
import type { AccountForm } from "./account-form";
import { changeCredential, type Proposal } from "./change-credential";
import { buttonFor, passwordFields, userField } from "./controls";
import type { AccountPage } from "./look-at-account";
import { makePassword } from "./make-password";
import { passwordRules } from "./password-rules";

const hasForm = (page: AccountPage): boolean => passwordFields(page).fresh.length > 0;

/** It runs in the page, so that a slow pattern holds up nothing but that page. */
function firstFitting(input: HTMLInputElement, passwords: string[]): string | undefined {
  const probe = Object.assign(document.createElement("input"), input.pattern ? { pattern: input.pattern } : {});
  return passwords.find((value) => !Object.assign(probe, { value }).validity.patternMismatch);
}

function choose(form: AccountForm, page: AccountPage, fresh: number[]): Promise<string | undefined> {
  const rules = passwordRules(
    page.text,
    fresh.flatMap((index) => page.fields[index] ?? []),
  );
  // A pattern may be stricter than the words.
  const choices = [24, 20, 16, 12, 10, 8].flatMap((length) =>
    [rules.symbols, ...rules.symbols, ""].flatMap(
      (symbols) =>
        makePassword({ ...rules, symbols, longest: Math.min(rules.longest, Math.max(length, rules.shortest)) }) ?? [],
    ),
  );
  return form.field(fresh[0] ?? 0).evaluate(firstFitting, choices);
}

async function propose(form: AccountForm, stored: BrowserSecret): Promise<Proposal | string> {
  const first = await form.look();
  const button = first && !hasForm(first) ? buttonFor(first, "toPassword") : undefined;
  const page = button === undefined ? first : await form.press({ button });
  if (!page || !hasForm(page)) return "it found no form for that.";
  if (!stored.password) return "this connection has no password.";
  const { current, fresh } = passwordFields(page);
  // One that an earlier try left is used again, since that try may yet land.
  const value = stored.pendingPassword ?? (await choose(form, page, fresh));
  if (!value) return "no strong password meets the portal's rules.";

  async function submit(on: AccountPage, password: string, secret: BrowserSecret) {
    const user = userField(on);
    if (user !== undefined && secret.username) await form.type(user, secret.username);
    if (current !== undefined) await form.type(current, secret.password ?? "");
    for (const index of fresh) await form.type(index, password);
    return form.submit(on, fresh.at(-1) ?? 0);
  }
  return { value, page, submit: (secret) => submit(page, value, secret) };
}

export const updatePassword: Remedy = (attempt, seen) =>
  changeCredential(attempt, seen, {
    credential: "password",
    task: "change the password",
    done: "Chose a new password, and stored it.",
    propose,
    stillAsks: hasForm,
  });

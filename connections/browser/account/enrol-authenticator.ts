import type { BrowserSecret } from "../config";
import type { Attempt, Remedy } from "../recovery/attempt";
import { authenticatorOf } from "../sign-in/authenticator";
import { Turn } from "../sign-in/turn";
import type { AccountForm } from "./account-form";
import { changeCredential, type Proposal } from "./change-credential";
import { buttonFor, codeFields, passwordFields, tickBoxes } from "./controls";
import type { AccountPage } from "./look-at-account";
import { readQr } from "./read-qr";
import { backupCodesIn, keysIn } from "./shown-secrets";

/** An introduction, the key, and the code may each have a page. */
const MOST_PAGES = 4;
const SAVED = /saved|stored|copied|recorded|written/i;

/** An address comes first, since it also says how the codes are made. */
async function keyOn({ session }: Attempt, page: AccountPage): Promise<string | undefined> {
  const pictured = page.links.length > 0 ? undefined : await readQr(session.page);
  return [pictured ?? "", ...keysIn(page)].find((key) => key && authenticatorOf(key));
}

/** Backup codes may have to be acknowledged before the set-up counts. They are not kept. */
async function pastBackupCodes(form: AccountForm, page: AccountPage): Promise<void> {
  const button = buttonFor(page, "onwards");
  if (button === undefined || backupCodesIn(page.text).length === 0) return;
  await form.tick(tickBoxes(page, SAVED));
  await form.press({ button });
}

async function confirm(attempt: Attempt, form: AccountForm, page: AccountPage, key: string, secret: BrowserSecret) {
  const { link, session } = attempt;
  const code = (await new Turn(session).code(key)) ?? "";
  link.hide(code);
  const [fields, { current }] = [codeFields(page), passwordFields(page)];
  if (current !== undefined) await form.type(current, secret.password ?? "");
  for (const [at, index] of fields.entries()) await form.type(index, fields.length > 1 ? code.charAt(at) : code);
  const earlier = new Set(session.gate.exchanges);
  const after = await form.submit(page, fields.at(-1) ?? 0);
  if (after && codeFields(after).length === 0) await pastBackupCodes(form, after);
  // Backup codes have no shape that is sure to be recognised in the evidence of a later step.
  for (const exchange of session.gate.exchanges)
    if (exchange.reply && !earlier.has(exchange)) exchange.reply = { ...exchange.reply, body: Buffer.alloc(0) };
  return after;
}

async function propose(attempt: Attempt, form: AccountForm): Promise<Proposal | string> {
  let [page, key]: [AccountPage | undefined, string | undefined] = [await form.look(), undefined];
  for (let count = 0; page && count < MOST_PAGES; count++) {
    key ??= await keyOn(attempt, page);
    const [on, value, asksCode] = [page, key, codeFields(page).length > 0];
    if (value && asksCode) return { value, page, submit: (secret) => confirm(attempt, form, on, value, secret) };
    const button = key
      ? buttonFor(page, "next")
      : (buttonFor(page, "showKey") ?? (asksCode ? undefined : buttonFor(page, "toEnrolment")));
    page = button === undefined ? undefined : await form.press({ button });
  }
  return key ? "it found no field for the code." : "it found no key or QR code on the page.";
}

export const enrolAuthenticator: Remedy = (attempt, seen) =>
  changeCredential(attempt, seen, {
    credential: "authenticator",
    task: "set up an authenticator",
    done: "Set up an authenticator, and stored its key.",
    propose: (form) => propose(attempt, form),
    stillAsks: (page) => codeFields(page).length > 0,
  });

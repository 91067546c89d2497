import { expect, test } from "vitest";
import { judgeAnswer } from "~/connections/browser/account/judge-answer";
import { lookAtAccount, MARKS } from "~/connections/browser/account/look-at-account";
import { makePassword } from "~/connections/browser/account/make-password";
import { passwordRules } from "~/connections/browser/account/password-rules";
import { readQr } from "~/connections/browser/account/read-qr";
import { recogniseAccount } from "~/connections/browser/account/recognise";
import { backupCodesIn } from "~/connections/browser/account/shown-secrets";
import { ADDRESS, BACKUP_CODES, CODE_FORM, KEY, PASSWORD_FORM, qrPicture, signInPage } from "../support/account-portal";
import { blankPage } from "../support/blank-page";

const [PASSWORD, FACTOR] = ["PASSWORD_UPDATE_REQUIRED/OTHER", "AUTHENTICATION/TWO_FACTOR_SETUP_REQUIRED"];
const SCAN = `<p>Scan this QR code with your authenticator app.</p>${CODE_FORM}`;
const PAGES: [html: string, verdict?: string, imposed?: boolean][] = [
  [`<h1>Your password has expired</h1>${PASSWORD_FORM}`, PASSWORD],
  [`<h1>Welcome</h1><p>You must change your temporary password.</p>${PASSWORD_FORM}`, PASSWORD],
  [`<h1>Password expired</h1><a href="/p">Change password</a>`, PASSWORD],
  [`<h1>Set a new password</h1>${PASSWORD_FORM}`, PASSWORD, true],
  [`<h1>Your password expires in 3 days</h1><a href="/p">Change now</a><a href="/">Not now</a>`, PASSWORD],
  [`<h1>Claims</h1><div aria-modal="true">Your password expires soon. <button>Later</button></div>`, PASSWORD],
  [`<h1>Change password</h1><p>Your password expires in 30 days.</p>${PASSWORD_FORM}<a href="/">Cancel</a>`],
  [`<h1>Settings</h1><p>You must change your password every 90 days.</p>${PASSWORD_FORM}`],
  [`<h1>Claims</h1><p>Your password expires in 3 days. <a href="/p">Change password</a></p>`],
  [`<h1>Ticket 7</h1><p>My password has expired, says the customer.</p><button>Skip</button>`],
  [`<h1>Password help</h1><p>If your password has expired, ring us.</p>`],
  [signInPage("Your password has expired."), undefined, true],
  [`<h1>Security</h1><p>You must set up two-factor authentication.</p>${SCAN}`, FACTOR],
  [`<h1>Set up your authenticator</h1>${SCAN}`, FACTOR, true],
  [`<h1>Two-step verification is required</h1><p>Set up 2FA now.</p><button>Get started</button>`, FACTOR],
  [`<h1>Set up two-factor authentication</h1>${SCAN}`],
  [`<h1>Set up two-factor authentication</h1>${SCAN}<a href="/">Not now</a>`, undefined, true],
  [`<h1>Security</h1><p>Two-factor is not required.</p><button>Enable two-factor</button>`],
  [
    `<h1>Two-factor is required</h1><p>Enter the code. Set up a new authenticator later.</p>${CODE_FORM}`,
    undefined,
    true,
  ],
];

test("a demand about the account is told from a settings page, a notice and a sign-in page", async () => {
  const page = await blankPage();
  for (const [html, verdict, imposed = false] of PAGES) {
    await page.setContent(html);
    const seen = recogniseAccount({ ...(await page.evaluate(lookAtAccount, MARKS)), imposed });
    expect(seen && `${seen.category}/${seen.subType}`, html).toBe(verdict);
  }
});

test("an authenticator's QR code is read on a dark page, and another code is passed over", async () => {
  const page = await blankPage();
  await page.setContent(`<body style="background: black">${qrPicture("https://example.com/app")}${qrPicture(ADDRESS)}`);
  expect(await readQr(page)).toBe(ADDRESS);
});

test.each([
  ["", {}, /^(?=(.*[A-Z]){3})(?=(.*[a-z]){3})(?=(.*\d){3})(?=(.*[!@#$*]){3})[A-Za-z].{23}$/],
  ["Use 8-12 characters.", {}, /^.{12}$/],
  ["At least 30 characters. No more than 2 characters in a row.", {}, /^.{30}$/],
  ["Up to 20 characters.", { maxLength: 10 }, /^.{10}$/],
  ["", { minLength: 28 }, /^.{28}$/],
  ["Maximum length: 14. Letters and numbers only.", {}, /^[A-Za-z\d]{14}$/],
  ["One special character (%, +, =).", {}, /^(?=.*[%+=])[A-Za-z\d%+=]+$/],
  ["A symbol.\nIt cannot contain the characters $ # *", {}, /^(?=.*[!@])[A-Za-z\d!@]+$/],
])("a new password meets “%s” and %o", (text, attributes, shape) => {
  const rules = passwordRules(text, [{ type: "password", words: "", ...attributes }]);
  const made = Array.from({ length: 50 }, () => makePassword(rules));
  for (const password of made) expect(password).toMatch(shape);
  expect(new Set(made).size).toBe(50);
});

test("no password is made where the rules allow only a weak one", () => {
  expect(makePassword(passwordRules("Exactly 6 characters.", []))).toBeUndefined();
});

test("backup codes are found, and the words and dates around them are not", () => {
  const text = `Your backup codes\nMade 2026-03-01 for ${KEY.slice(0, 4)}.\n${BACKUP_CODES.join("\n")}\nDownload`;
  expect(backupCodesIn(text).sort()).toEqual([...BACKUP_CODES].sort());
});

test.each([
  ["Your password has been changed.", false, "unknown", "changed"],
  ["Your password has been changed.", true, "works", "changed"],
  ["Claims", false, "works", "changed"],
  ["Sign in", false, "unknown", "unknown"],
  ["Error: try again.", false, "works", "unknown"],
  ["It is too short.", true, "demands", "refused"],
  ["Your password has not been changed.", true, "demands", "refused"],
  ["The current password is incorrect.", true, "works", "unknown"],
  ["Thank you.", false, "demands", "unknown"],
])("“%s”, with the form showing (%s) and a portal that then %s, counts as %s", (text, stillAsks, reopened, is) => {
  const [before, after] = [{ text: "Choose a password" }, { text, alerts: [] }];
  expect(judgeAnswer({ before, after, stillAsks, reopened }).is).toBe(is);
});

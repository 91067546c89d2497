import { expect, test } from "vitest";
import { PATTERNS } from "~/app/(workspace)/agents/[slug]/aop/patterns";
import { OUTLINE } from "~/app/(workspace)/agents/outline";
import { lintAlone } from "~/server/lint/lint-alone";
import * as aops from "./aops";

const STRIPE = { connections: ["stripe", "gmail"], rules: [] };
const rulesOf = (aop: string, settings = {}) => lintAlone(aop, settings).findings.map(({ rule }) => rule);
const between = (step: string) => `1. Look up the order.\n2. ${step}\n3. Complete the case.`;

/** Each text gives exactly these findings, and is judged rather than skipped. Its fix then mends it. */
function expectAll(texts: string[], rules: string[], settings = {}) {
  for (const aop of texts.flatMap((text) => [text, text.replaceAll("\n", "\r\n")])) {
    const { findings, notes } = lintAlone(aop, settings);
    expect.soft([...findings.map(({ rule }) => rule), ...notes], JSON.stringify(aop)).toEqual(rules);
    const fix = findings[0]?.fix;
    if (fix?.do !== "edit_text") continue;
    const mended = aop.slice(0, fix.from) + fix.insert + aop.slice(fix.to);
    expect.soft(rulesOf(mended, settings), JSON.stringify(mended)).toEqual([]);
  }
}

test("a good AOP has no findings, whatever its voice, and nor has the wording that the editor offers", () => {
  expectAll([...Object.values(aops.GOOD), OUTLINE, ...PATTERNS.map(({ text }) => between(text)), ""], []);
});

test("an AOP must say how it ends", () => {
  const after = (step: string) => `1. Look up the order.\n2. ${step}`;
  expectAll(aops.ENDINGS.map(after), []);
  expectAll(aops.NOT_ENDINGS.map(after), ["no-resolution"]);
});

test("an approval needs a word on rejection", () => {
  expectAll(aops.APPROVALS.map(between), ["no-rejection-path"]);
  expectAll(aops.NOT_APPROVALS.map(between), []);
  expectAll(
    aops.REJECTIONS.map((words) => between(`Request approval. ${words}`)),
    [],
  );
  const ruled = { rules: [{ tool: "shop_send", action: "ask" }] };
  expectAll([between("Refund it.")], ["no-rejection-path"], ruled);
});

test("a retry or a postponement needs a bound", () => {
  expectAll(aops.UNBOUNDED.map(between), ["unbounded-retry"]);
  expectAll(aops.BOUNDED.map(between), []);
});

test("a service that is worked in must be connected, where the connections are known", () => {
  const careless = [
    "Post it to #sales in Slack, with the order as the reference.",
    "Update HubSpot with the new address.",
    "In Salesforce, find the account.",
    "Create a Jira ticket.",
    "Log the call in zendesk.",
  ].map(between);
  expectAll(careless, ["unconnected-service"], STRIPE);
  expectAll(careless, []);
  expectAll(careless, [], { connections: ["crm"] });
  const fine = [
    "Find the payment in Stripe.",
    "Never post this in Slack.",
    "Cases come from Zendesk.",
    "Read the attached export from Salesforce.",
    "Check whether they paid with PayPal.",
    "Use the Salesforce id as it is.",
    "Look for the logo on the stripe, and cut them some slack.",
    "Ask the customer to check Dropbox.",
  ];
  expectAll(fine.map(between), [], STRIPE);
});

test("a money limit needs a rule that is at least as strict, and its fix is that rule", () => {
  const limited = (words: string) => `${between(words)}\nIf an approver says no, stop.`;
  for (const [words, when, action] of [
    ["Refunds over $100 need approval.", "input.amount > 10000", "ask"],
    ["Refunds over 200 need approval; if rejected, fail the case.", "input.amount > 20000", "ask"],
    ["Never refund more than 1,500.", "input.amount > 150000", "deny"],
    ["Never refund more than €1.250,50.", "input.amount > 125050", "deny"],
    ["You may refund up to 75 dollars on your own.", "input.amount > 7500", "ask"],
    ["For a refund of £2k or more, ask a manager.", "input.amount >= 200000", "ask"],
    ["Refunds under USD 1,000 need no approval.", "input.amount >= 100000", "ask"],
    ["The refund limit is ¥5000.", "input.amount > 5000", "ask"],
    ["Request approval for:\n   - a refund above **$19.99**", "input.amount > 1999", "ask"],
    ["Decide:\n\n| Refund | Who |\n|---|---|\n| > $500 | A director approves |", "input.amount > 50000", "ask"],
  ]) {
    const rule = { tool: "stripe_create_refund", when, action };
    const under = (...rules) => rulesOf(limited(words), { ...STRIPE, rules });
    expect
      .soft(lintAlone(limited(words), STRIPE).findings, words)
      .toMatchObject([{ rule: "unenforced-limit", fix: { rule } }]);
    expect
      .soft([under(rule), under({ tool: "stripe_*", action: "ask" }), rulesOf(limited(words))].flat(), words)
      .toEqual([]);
    for (const lax of [{ when: `${when}0` }, { tool: "gmail_send" }, { action: "allow" }, { tool: "(*" }])
      expect.soft(under({ ...rule, ...lax }), `${words} ${JSON.stringify(lax)}`).toEqual(["unenforced-limit"]);
  }
  const prices = [
    "Each extra bag is 50 dollars.",
    "Orders over $50 ship free.",
    "If the deal is worth more than $10,000, label it as large.",
    "Never refund less than $1.",
    "Discounts of up to $20 are already applied.",
    "Explain that refunds over $100 need approval.",
    "Anything over 30 days needs approval.",
    "Refunds over 30 days old need approval, as do refunds over 12.5% of the order.",
    "If the number of refunds is over 3, ask a manager.",
  ];
  expectAll(prices.map(limited), [], STRIPE);
});

test("a write needs a reference, where its tool is known to take one", () => {
  const careless = [
    "Refund the order.",
    "Email the customer.",
    "If it is late, issue a full refund.",
    "Use @gmail_send to say so.",
  ];
  expectAll(careless.map(between), ["no-reference"], STRIPE);
  expectAll([`Find the booking by its reference.\n\n${between("Refund it.")}`], ["no-reference"], STRIPE);
  expectAll([between("Refund the order.")], []);
  const fine = [
    between("Refund the order, with its number as the reference."),
    between("Refund the order.\n   - Reference: the order number"),
    `${between("Refund the order.")}\n\nEvery write takes the order number as its reference.`,
    `# Goal\nRefund the order.\n# Steps\n${between("Do not refund it. Pay attention to the date. Add a note.")}`,
  ];
  expectAll(fine, [], STRIPE);
});

test("a secret is found in any language, and never repeated", () => {
  const random = "9fQ2xLm7Rt4VbN8cKd3Z";
  for (const [before, secret, after = "."] of [
    ["Use ", `sk_live_${random}`],
    ["Nutze den Schlüssel ", `xoxb-${random}`],
    ["キーは", `ghp_${random}`, "です"],
    ["The password is ", "Tr0ub4dor!@staple"],
    ["Log in to the portal with admin / ", "Winter2024!", " and download the report."],
    ["Credentials: ops@example.com/", "Winter2024"],
    ["Passwort: ", "Sommer2031"],
    ["**API key:** `", random, "`"],
    ["```\nSHOP_TOKEN=", random, "\n```"],
    ["Send Authorization: Bearer ", random],
    ["Open postgres://ops:", "hunter22", "@db.internal/shop"],
    ["", `-----BEGIN PRIVATE KEY-----\n${random}\n${random}\nZz==\n-----END PRIVATE KEY-----`, ""],
  ]) {
    const aop = `Close the case.\n${before}${secret}${after}`;
    const { findings } = lintAlone(aop, {});
    expect.soft(findings.map(({ rule, from, to }) => [rule, aop.slice(from, to)])).toEqual([["pasted-secret", secret]]);
    expect.soft(JSON.stringify(findings)).not.toContain(secret.slice(-6));
  }
  const harmless = [
    "Keys begin with sk_live_, as in sk_live_xxxxxxxxxxxxxxxxxxxx.",
    "Password: <from the vault>, token: $SHOP_TOKEN_2.",
    "Password: 1Password has it. API key: SHOP_KEY_2.",
    "Their reset token: valid-24h only.",
    "Sign in with Google / Office365. Log in and save it as reports/2024Q1.",
    "The password is case-sensitive, and the token is 6-digit.",
    "The payment is pi_3Nq8xLm7Rt4VbN8cKd3Z9fQ2, and the page token is abc123def.",
    "Send the password to it2@example.com. Basic troubleshooting comes first.",
  ];
  expectAll(harmless.map(between), []);
});

test("what is not all in English is not accused of leaving anything out", () => {
  expectAll(aops.NOT_ENGLISH, [expect.stringContaining("reads as English")], STRIPE);
});

// A pattern that took quadratic time on any of these would run for minutes.
test("the longest AOP is linted, however it is made", () => {
  const pieces = [
    " ",
    "\n",
    "a",
    "1,",
    "@a",
    "`",
    '"',
    "“",
    "if not ",
    "token: ",
    "log in ",
    "://a:",
    "eyJ-",
    "$1 ",
    "- a\n",
    "```\n",
  ];
  const body = pieces.map((piece) => piece.repeat(500_000 / piece.length));
  for (const text of body)
    expect(rulesOf(`Use sk_live_9fQ2xLm7Rt4VbN8cKd3Z.\n${text}x`, STRIPE)).toContain("pasted-secret");
  const { findings, notes } = lintAlone("Then retry it.\n\n".repeat(1000), {});
  expect([findings.length, notes]).toEqual([26, ["Only the first 25 findings of unbounded-retry are listed."]]);
});
